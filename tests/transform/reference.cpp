#include <doctest/doctest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "bms/group.hpp"
#include "bms/transform.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;

namespace {

BmsElement element_of_case(const nlohmann::json& entry) {
  Modes<0> alpha(4);
  for (const auto& mode : entry["supertranslation"]) {
    set_real_mode(alpha, mode[0], mode[1], Complex(mode[2], mode[3]));
  }
  const std::vector<double> q = entry["frame_rotation"];
  const std::vector<double> v = entry["boost_velocity"];
  return supertranslation(alpha) * lorentz_boost({v[0], v[1], v[2]}) *
         rotation(normalized(quaternion(q[0], q[1], q[2], q[3])));
}

void check_against_case(const AnyWaveformView& seen, const nlohmann::json& entry) {
  const int s = seen.field().spin_weight;
  std::vector<Complex> expected;
  for (const auto& row : entry["modes"][seen.field().name]) {
    for (int i = s * s; i < 25; ++i) expected.emplace_back(row[i][0], row[i][1]);
  }
  CAPTURE(seen.field().name);
  CHECK(testing::largest_gap(seen.data(), expected) < 1e-9);
}

}  // namespace

TEST_CASE("all eight fields match every reference case, with an input step of 0.1") {
  const auto cases = nlohmann::json::parse(std::ifstream("tests/reference/transformed_modes.json"));
  REQUIRE(cases.size() >= 3);
  const std::vector<double> times = testing::even_times(-20, 20, 0.1);
  std::vector<AnyWaveform> fields;
  for (const FieldInfo& field : standard_fields().first(8)) {
    const auto q = static_cast<double>(fields.size());
    fields.push_back(testing::reference_tones(field, q).sampled(times));
  }
  const AnyBundle all(fields);
  const Waveform<Strain> strain(all.get(field_info<Strain>()));
  const Waveform<Psi4> psi4(all.get(field_info<Psi4>()));

  for (const auto& entry : cases) {
    CAPTURE(entry["name"].get<std::string>());
    const TransformPlan plan(times, element_of_case(entry),
                             {.times = entry["times"].get<std::vector<double>>()});
    const AnyBundle seen = plan.apply(all).data;
    for (const AnyWaveform& field : seen.fields()) check_against_case(field, entry);
    check_against_case(plan.apply(strain).data, entry);
    check_against_case(plan.apply(psi4).data, entry);
  }
}
