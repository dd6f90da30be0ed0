#include "cli/element.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "bms/algebra/normalize.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/group/frame_parameters.hpp"
#include "bms/group/real_modes.hpp"

namespace bms::cli {
namespace {

using detail::text;

/// The values of --supertranslation, by (l, m).
std::map<std::pair<int, int>, Complex> given_modes(const Arguments& arguments) {
  std::map<std::pair<int, int>, Complex> modes;
  for (const Argument& argument : arguments.all("--supertranslation")) {
    const std::vector<double> numbers = argument.numbers(3, 4);
    const int ell = argument.whole(numbers[0]);
    const int m = argument.whole(numbers[1]);
    const Complex value(numbers[2], numbers.size() > 3 ? numbers[3] : 0.0);
    if (ell < 0 || ell > ell_limit) argument.refuse(text("L must be from 0 to ", ell_limit));
    if (std::abs(m) > ell) argument.refuse("M must be from -L to L");
    if (m == 0 && value.imag() != 0) {
      argument.refuse("the supertranslation is not real: a mode with M = 0 has no imaginary part");
    }
    if (!modes.emplace(std::pair(ell, m), value).second) {
      argument.refuse(text("the mode (", ell, ", ", m, ") is given twice"));
    }
    const auto partner = modes.find({ell, -m});
    if (partner == modes.end()) continue;
    const Complex implied = detail::parity(m) * std::conj(partner->second);
    if (std::abs(value - implied) > 1e-12 * std::abs(implied)) {
      argument.refuse(text("the supertranslation is not real: the mode (", ell, ", ", -m,
                           ") implies ", implied.real() + 0.0, ",", implied.imag() + 0.0,
                           " here; give only one of the two"));
    }
  }
  return modes;
}

Modes<0> given_supertranslation(const Arguments& arguments) {
  const auto modes = given_modes(arguments);
  Modes<0> alpha(modes.empty() ? 0 : modes.rbegin()->first.first);
  for (const auto& [mode, value] : modes) set_real_mode(alpha, mode.first, mode.second, value);
  return alpha;
}

SpatialRotor given_rotation(const Arguments& arguments) {
  const auto q = arguments.numbers("--rotation", 4).value_or(std::vector{1.0, 0.0, 0.0, 0.0});
  if (std::ranges::count(q, 0.0) == 4) {
    arguments.find("--rotation")->refuse("the quaternion is zero; no rotation is 1,0,0,0");
  }
  return normalized(quaternion(q[0], q[1], q[2], q[3]));
}

Eigen::Vector3d given_vector(const Arguments& arguments, std::string_view option) {
  const auto v = arguments.numbers(option, 3).value_or(std::vector{0.0, 0.0, 0.0});
  return {v[0], v[1], v[2]};
}

}  // namespace

OptionGroup element_group(const std::vector<Option>& more) {
  OptionGroup group{
      "The new frame",
      {{"--time-translation", "T", "The old time of the new origin: u' = u - T."},
       {"--translation", "X,Y,Z", "The old position of the new origin."},
       {"--supertranslation", "L,M,RE[,IM]",
        "One mode of alpha, in u' = k (u - alpha). It implies its partner at -M, and the "
        "translations add to it.",
        Occurs::any_number},
       {"--rotation", "W,X,Y,Z", "The quaternion that turns the axes. It is normalised."},
       {"--boost", "VX,VY,VZ", "The new observer's velocity in the old axes, in units of c."}}};
  group.options.insert(group.options.end(), more.begin(), more.end());
  group.options.push_back({"--inverse", "", "Take the inverse of the whole element."});
  return group;
}

BmsElement element_after(const BmsElement& saved, const Arguments& arguments) {
  BmsElement g = saved;
  const double dt = arguments.number("--time-translation").value_or(0);
  const Eigen::Vector3d dx = given_vector(arguments, "--translation");
  if (dt != 0 || dx != Eigen::Vector3d::Zero()) g *= translation(dt, dx);
  g *= to_element({.supertranslation = given_supertranslation(arguments),
                   .rotation = given_rotation(arguments),
                   .velocity = given_vector(arguments, "--boost")});
  return arguments.has("--inverse") ? inverse(g) : g;
}

}  // namespace bms::cli
