// Slices that span many wavelengths, on each kind of mesh.
#include <doctest/doctest.h>

#include "support/exact_fields.hpp"
#include "support/random_modes.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

/// Every standard field, with several highest l.
std::vector<testing::Tones> all_tones() {
  std::vector<testing::Tones> all;
  for (const FieldInfo& field : standard_fields()) {
    const auto number = static_cast<int>(all.size());
    all.push_back(testing::reference_tones(field, number, 2 + number % 2, 3));
  }
  return all;
}

Modes<0> steep_ripple() {
  Modes<0> alpha(3);
  set_real_mode(alpha, 2, 1, {0.05, 0.03});
  set_real_mode(alpha, 3, 3, {0.02, -0.04});
  return alpha;
}

auto steep_turn() { return rotation(normalized(quaternion(1, 2, 3, 4))); }

/// Each field on its own, near the new time `middle`. Returns the report of the last.
TransformReport check_every_field(const BmsElement& g, double middle, const Modes<0>& alpha) {
  const std::vector<testing::Tones> tones = all_tones();
  const std::vector<double> input_times = testing::uneven_times(middle - 45, middle + 45, 0.05);
  std::vector<AnyWaveform> fields;
  fields.reserve(tones.size());
  for (const testing::Tones& one : tones) fields.push_back(one.sampled(input_times));
  const AnyBundle data(std::move(fields));
  const std::vector<double> times{middle - 1, middle + 0.3};
  const testing::ExactFields exact(tones, g, times, 36, alpha);

  TransformReport last;
  for (const double tolerance : {1e-5, 1e-10}) {
    for (const testing::Tones& one : tones) {
      CAPTURE(one.field.name);
      CAPTURE(tolerance);
      const TransformPlan plan(input_times, g,
                               {.tolerance = tolerance, .ell_max = one.ell_max, .times = times});
      const auto [seen, report] = plan.apply(data, {one.field});
      const double error = exact.error_of(seen.fields().front());
      CHECK(error < tolerance);
      CHECK(report.tolerance_met());
      testing::check_estimate(report, error, 2e-12);
      last = report;
    }
  }
  return last;
}

}  // namespace

TEST_CASE("about an axis of symmetry, every field has its closed form on a steep slice") {
  const Modes<0> zonal = 0.3 * unit_mode<0>(3, 0);
  const auto along_z = supertranslation(zonal) * translation(0.0, {0.0, 0.0, 20.0});
  CHECK(
      check_every_field(along_z * lorentz_boost({0.0, 0.0, 0.1}) * steep_turn(), 20, zonal).axial);
  CHECK(check_every_field(translation(1.0, {20.0, -10.0, 15.0}) * steep_turn(), 0, Modes<0>(2))
            .axial);
  CHECK(check_every_field(lorentz_boost({0.0, 0.003, -0.004}), 5000, Modes<0>(2)).axial);

  const auto psi4 = all_tones()[4].sampled(testing::even_times(0, 9, 0.2));
  CHECK(!transform(psi4, translation(0.0, {1e-9, 0, 0}) * supertranslation(zonal)).report.axial);
}

TEST_CASE("with no axis, every field has its closed form on a steep slice, from narrow rings") {
  const auto ripple = supertranslation(steep_ripple());
  const auto shift = translation(1.0, {20.0, -10.0, 15.0});
  const auto check = [](const BmsElement& g, double middle) {
    const TransformReport report = check_every_field(g, middle, steep_ripple());
    CHECK(!report.axial);
    CHECK(report.widest_ring < 2 * report.most_rings);
  };
  SUBCASE("a translation") { check(ripple * shift * steep_turn(), 0); }
  SUBCASE("a boost") { check(ripple * lorentz_boost({0.1, 0.0, -0.1}) * steep_turn(), 170); }
  SUBCASE("both") { check(ripple * shift * lorentz_boost({0.0, 3e-3, 4e-3}) * steep_turn(), 2000); }
  SUBCASE("both, fast") {
    check(ripple * shift * steep_turn() * lorentz_boost({0.03, 0.0, 0.0}), 0);
  }
}

TEST_CASE("narrow rings follow a dipole that turns, in any blocks and on any threads") {
  const testing::Tones tones = testing::reference_tones(field_info<Strain>(), 0, 3, 3);
  const Waveform<Strain> h(tones.sampled(testing::even_times(-130, 130, 0.08)));
  const BmsElement g = translation(0.0, {15.0, 0.0, 0.0}) * lorentz_boost({0.0, 0.02, 0.0});
  const auto [seen, report] = transform(h, g, {.ell_max = 3, .threads = 2});
  CHECK(report.widest_ring < 2 * report.most_rings);
  CHECK(detail::text(report).find(" rings of up to ") != std::string::npos);

  std::vector<double> some;
  for (std::size_t i = 0; i < seen.size(); i += 255) some.push_back(seen.times()[i]);
  some.push_back(seen.times().back());
  const double error = testing::ExactFields({tones}, g, some, 28).error_of(seen);
  CHECK(error < report.tolerance);
  testing::check_estimate(report, error);

  const auto alone = transform(h, g, {.ell_max = 3, .threads = 1}).data;
  CHECK(testing::largest_gap(alone.data(), seen.data()) == 0);
  const testing::CaughtWarnings quiet;
  const Waveform<Strain> lazy = 1.0 * (h | g);
  CHECK(testing::largest_gap(lazy.data(), seen.data()) < 1e-10);
}

TEST_CASE("narrow rings find the same lost power, and the same l to hold it, as a full grid") {
  const AnyWaveform psi4 = all_tones()[4].sampled(testing::even_times(950, 1050, 0.1));
  const auto shift = translation(0.0, {0.0, 25.0, 0.0});
  for (const BmsElement& g :
       {BmsElement(shift), BmsElement(shift * lorentz_boost({0.01, 0.0, 0.0}))}) {
    const std::vector<double> times{999.0, 1000.0};
    const auto narrow = transform(psi4, g, {.times = times}).report;
    const auto full = transform(psi4, g, {.times = times, .rings = 40}).report;
    CHECK(narrow.widest_ring < 2 * narrow.most_rings);
    CHECK(narrow.power_lost == doctest::Approx(full.power_lost).epsilon(1e-3));
    CHECK(narrow.ell_max_needed == full.ell_max_needed);

    const auto whole = transform(psi4, g, {.times = times, .auto_ell_max = true});
    const auto wide =
        transform(psi4, g, {.ell_max = whole.data.ell_max(), .times = times, .rings = 48});
    CHECK(whole.report.power_lost < 1e-13);
    CHECK(testing::largest_gap(whole.data.data(), wide.data.data()) < 1e-10);
  }
}
