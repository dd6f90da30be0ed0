// {"bms_frame": 1, "chain": [step, ...]}. A step holds the paper's parameters under scri's names,
// and means translation * supertranslation * boost * rotation; the chain is the product of its
// steps.
#include "io/frame_json.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "bms/group/real_modes.hpp"
#include "bms/io/frame.hpp"
#include "io/codecs/json.hpp"

namespace bms {
namespace detail::io {
namespace {

constexpr int frame_version = 1;

constexpr std::array step_keys{"time_translation", "space_translation", "supertranslation",
                               "boost_velocity",   "frame_rotation",    "lorentz_rotor"};

/// A few bytes can ask for a supertranslation of megabytes, so the work is bounded as a whole.
void check_frame_size(const Context& context, std::size_t steps, int ell_max) {
  if (steps * (modes_between(0, ell_max) + 100) > 10'000'000) {
    context.fail<LimitExceeded>("a chain of ", steps, " steps up to l = ", ell_max,
                                " passes the limit of 10^7 for steps x ((l + 1)^2 + 100)");
  }
}

template <std::size_t Size>
std::array<double, Size> json_numbers(const Context& context, const Json& value, const char* what) {
  if (!value.is_array() || value.size() != Size ||
      !std::all_of(value.begin(), value.end(), [](const Json& x) { return x.is_number(); })) {
    context.fail(what, " should be a list of ", Size, " finite numbers");
  }
  return value.get<std::array<double, Size>>();
}

Eigen::Vector3d json_vector(const Context& context, const Json& step, const char* key) {
  if (!step.contains(key)) return Eigen::Vector3d::Zero();
  return Eigen::Vector3d(json_numbers<3>(context, step[key], key).data());
}

Modes<0> json_modes(const Context& context, const Json& list, std::size_t steps) {
  if (!list.is_array())
    context.fail("supertranslation should be a list of [l, m, real, imaginary]");
  std::set<std::array<double, 2>> seen;
  for (const Json& entry : list) {
    const auto [ell, m, real, imaginary] =
        json_numbers<4>(context, entry, "a mode [l, m, real, imaginary]");
    if (ell != std::trunc(ell) || m != std::trunc(m) || std::abs(m) > ell || ell > ell_limit) {
      context.fail("there is no mode (", ell, ", ", m, "); l runs to ", ell_limit);
    }
    if (!seen.insert({ell, std::abs(m)}).second) {
      context.fail("the mode (", ell, ", ", m, ") is given twice; each implies its partner at -m");
    }
  }
  const int ell_max = seen.empty() ? 0 : static_cast<int>(seen.rbegin()->front());
  check_frame_size(context, steps, ell_max);
  Modes<0> modes(ell_max);
  for (const Json& entry : list) {
    set_real_mode(modes, entry[0].get<int>(), entry[1].get<int>(),
                  {entry[2].get<double>(), entry[3].get<double>()});
  }
  return modes;
}

void append_step(const Context& context, const Json& step, std::size_t steps,
                 std::vector<BmsFactor>& factors) {
  if (!step.is_object()) context.fail("each step of the chain should be an object");
  for (const auto& entry : step.items()) {
    if (std::find(step_keys.begin(), step_keys.end(), entry.key()) == step_keys.end()) {
      context.fail("has the unknown key ", excerpt(entry.key()), "; a step takes ",
                   listing(step_keys, [](const char* key) { return key; }));
    }
  }
  if (step.contains("time_translation") || step.contains("space_translation")) {
    const Json dt = step.value("time_translation", Json(0.0));
    if (!dt.is_number()) context.fail("time_translation should be a finite number");
    factors.emplace_back(
        Translation(dt.get<double>(), json_vector(context, step, "space_translation")));
  }
  if (step.contains("supertranslation")) {
    factors.emplace_back(Supertranslation(json_modes(context, step["supertranslation"], steps)));
  }
  if (step.contains("boost_velocity")) {
    factors.emplace_back(LorentzBoost(json_vector(context, step, "boost_velocity")));
  }
  if (step.contains("frame_rotation")) {
    const auto [w, x, y, z] = json_numbers<4>(context, step["frame_rotation"], "frame_rotation");
    factors.emplace_back(Rotation(quaternion(w, x, y, z)));
  }
  if (step.contains("lorentz_rotor")) {
    Rotor rotor;
    std::ranges::copy(json_numbers<8>(context, step["lorentz_rotor"], "lorentz_rotor"),
                      rotor.components);
    factors.emplace_back(LorentzTransformation(rotor));
  }
}

Json vector_json(const Eigen::Vector3d& v) { return Json::array({v.x(), v.y(), v.z()}); }

// Each gives the factor's keys, and its place within a step.

std::pair<Json, int> factor_json(const Translation& factor) {
  return {Json{{"time_translation", factor.dt()}, {"space_translation", vector_json(factor.dx())}},
          0};
}

std::pair<Json, int> factor_json(const Supertranslation& factor) {
  const Modes<0> modes = factor.modes();
  Json list = Json::array();
  for (int ell = 0; ell <= modes.ell_max(); ++ell) {
    for (int m = 0; m <= ell; ++m) {
      const Complex mode = modes(ell, m);
      if (mode != 0.0) list.push_back(Json::array({ell, m, mode.real(), mode.imag()}));
    }
  }
  return {Json{{"supertranslation", list}}, 1};
}

std::pair<Json, int> factor_json(const LorentzBoost& factor) {
  return {Json{{"boost_velocity", vector_json(factor.velocity())}}, 2};
}

std::pair<Json, int> factor_json(const Rotation& factor) {
  return {Json{{"frame_rotation", factor.rotor().components}}, 3};
}

std::pair<Json, int> factor_json(const LorentzTransformation& factor) {
  return {Json{{"lorentz_rotor", factor.rotor().components}}, 4};
}

}  // namespace

BmsElement parse_frame(const Context& context, std::string json) {
  const Json document = parse_json(context, std::move(json));
  if (!document.contains("bms_frame")) {
    context.fail("is not a saved frame, which starts with \"bms_frame\": ", frame_version);
  }
  if (document["bms_frame"] != frame_version) {
    context.fail("is a frame of version ", excerpt(document["bms_frame"].dump()),
                 ", but this bms reads version ", frame_version, "; update bms");
  }
  if (!document.contains("chain") || !document["chain"].is_array() || document.size() != 2) {
    context.fail("should hold only \"bms_frame\" and \"chain\", a list of steps");
  }
  const Json& chain = document["chain"];
  check_frame_size(context, chain.size(), 0);
  try {
    std::vector<BmsFactor> factors;
    for (const Json& step : chain) append_step(context, step, chain.size(), factors);
    return BmsElement(factors);
  } catch (const InvalidArgument& error) {
    context.fail(error.what());
  }
}

}  // namespace detail::io

std::string frame_to_json(const BmsElement& frame) {
  using namespace detail::io;
  std::string steps;
  std::size_t count = 0;
  int last_place = 5;
  for (const BmsFactor& any : frame.factors()) {
    const auto [keys, place] =
        std::visit([](const auto& factor) { return factor_json(factor); }, any);
    bool opens_step = place <= last_place;
    last_place = place;
    if (opens_step) steps += count++ > 0 ? "\n    },\n    {" : "\n    {";
    for (const auto& entry : keys.items()) {
      steps += detail::text(opens_step ? "" : ",", "\n      \"", entry.key(),
                            "\": ", entry.value().dump());
      opens_step = false;
    }
  }
  check_frame_size({"the frame"}, count, frame.ell_max());
  return detail::text("{\n  \"bms_frame\": ", frame_version, ",\n  \"chain\": [", steps,
                      count > 0 ? "\n    }\n  " : "", "]\n}\n");
}

BmsElement frame_from_json(const std::string& json) {
  return detail::io::parse_frame({"the frame"}, json);
}

}  // namespace bms
