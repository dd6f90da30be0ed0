#include <doctest/doctest.h>

#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "support/exact_fields.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;

namespace {

using testing::check_estimate;
using testing::ExactFields;
using testing::norm_of;

void check_tolerances(const testing::Tones& tones, const BmsElement& g,
                      const std::vector<double>& input_times, const std::vector<double>& times,
                      int exact_rings, double rounding = 1e-13) {
  const AnyWaveform input = tones.sampled(input_times);
  const ExactFields exact({tones}, g, times, exact_rings);
  int rings = 0;
  for (const double tolerance : {1e-4, 1e-6, 1e-8, 1e-10, 1e-11}) {
    CAPTURE(tolerance);
    const auto [seen, report] = transform(input, g, {.tolerance = tolerance, .times = times});
    REQUIRE(seen.times() == times);
    const double error = exact.error_of(seen);
    CHECK(error < tolerance);
    CHECK(report.tolerance_met());
    check_estimate(report, error, rounding);
    CHECK(report.most_rings >= rings);
    rings = report.most_rings;
  }
}

const FieldInfo psi4_info = field_info<Psi4>();

BmsElement modest_element() {
  Modes<0> alpha(3);
  set_real_mode(alpha, 2, 1, {0.5, 0.3});
  set_real_mode(alpha, 3, 3, {0.2, -0.4});
  return supertranslation(alpha) * lorentz_boost({1e-3, 2e-3, -1e-3}) *
         rotation({1.0, 1.0, 0.0}, 1);
}

}  // namespace

TEST_CASE("the tolerance is met, and the error known, at speed 0.3 near u = 0") {
  check_tolerances(testing::reference_tones(psi4_info), lorentz_boost({0.1, -0.2, 0.2}),
                   testing::uneven_times(-30, 30, 0.05), testing::even_times(-12, 12, 1), 40);
}

TEST_CASE("the tolerance is met, and the error known, at speed 8e-4, u = 10000, frequency 0.4") {
  testing::Tones tones = testing::reference_tones(psi4_info);
  for (std::size_t i = 0; i < tones.frequencies.size(); ++i) {
    tones.frequencies[i] = i % 2 == 0 ? 0.4 : -0.4;
  }
  // The phase itself is rounded at 5e-13 here.
  check_tolerances(tones, lorentz_boost({4.8e-4, 0.0, 6.4e-4}),
                   testing::even_times(9960, 10040, 0.05), testing::even_times(9985, 10015, 1.25),
                   32, 1e-12);
}

TEST_CASE("the tolerance is met, and the error known, for a supertranslation of size 5, l = 8") {
  Modes<0> alpha(8);
  set_real_mode(alpha, 8, 0, 2.5);
  set_real_mode(alpha, 8, 5, {2.0, -2.3});
  REQUIRE(norm_of(alpha.data()) == doctest::Approx(5).epsilon(0.01));
  check_tolerances(testing::reference_tones(psi4_info, 0, 3, 1.5), supertranslation(alpha),
                   testing::even_times(-20, 20, 0.05), testing::even_times(-9, 9, 2), 72);
}

TEST_CASE("a standing wave, whose errors pass through zero, still meets the tolerance") {
  testing::Tones tones = testing::reference_tones(psi4_info, 0, 2);
  tones.amplitudes = {1, 0, 0, 0, 1};
  tones.frequencies = {0.5, 0, 0, 0, -0.5};
  check_tolerances(tones, translation(0.0, {0.3, 0.4, 1.0}), testing::even_times(-20, 20, 0.04),
                   testing::even_times(-10, 10, 0.25), 20);
}

TEST_CASE("with coarse steps the report knows the interpolation error, and chases no noise") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 3, 3);
  const BmsElement g = modest_element();
  for (const auto& times : {testing::even_times(0, 60, 0.8), testing::uneven_times(0, 60, 0.8)}) {
    const AnyWaveform input = tones.sampled(times);
    const ExactFields exact({tones}, g, TransformPlan(times, g).times(), 24);
    double previous = 1;
    for (const int degree : {3, 5, 7}) {
      CAPTURE(degree);
      const auto [seen, report] =
          transform(input, g, {.spline_degree = degree, .require_tolerance = true});
      const double error = exact.error_of(seen);
      check_estimate(report, error);
      CHECK(error < previous / 3);
      CHECK_FALSE(report.tolerance_met());
      CHECK(report.warning().find("time steps") != std::string::npos);
      CHECK(report.most_rings <= 16);
      previous = error;
    }
  }
}

TEST_CASE("the report finds a gap in the times, and a glitch in one sample") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 2, 3);
  const BmsElement g = translation(0.0, {0.3, 0.0, 0.2});
  std::vector<double> times = testing::even_times(0, 300, 0.1);
  AnyWaveform glitchy = tones.sampled(times);
  glitchy(1717, 2, 1) += 1e-6;
  CHECK(transform(glitchy, g).report.interpolation_error > 1e-9);

  times.erase(times.begin() + 1711, times.begin() + 1730);
  const auto [seen, report] = transform(tones.sampled(times), g);
  check_estimate(report, ExactFields({tones}, g, seen.times(), 10).error_of(seen));
  CHECK(report.interpolation_error > 1e-9);
}

TEST_CASE("the report finds a weak burst of high frequency beside a strong wave") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 2, 3);
  const BmsElement g = translation(0.0, {0.0, 3.0, 4.0});
  for (const double size : {1e-8, 1e-5}) {
    AnyWaveform input = tones.sampled(testing::even_times(0, 80, 0.1));
    for (std::size_t i = 0; i < input.size(); ++i) {
      const double u = input.times()[i] - 55;
      input(i, 2, 1) += std::polar(size * std::exp(-u * u / 16), 4 * u);
    }
    const auto [seen, report] = transform(input, g);
    const AnyWaveform fine = transform(input, g, {.spline_degree = 7, .rings = 64}).data;
    const double error = testing::largest_gap(seen.data(), fine.data());
    check_estimate(report, error / norm_of(tones.amplitudes));
    CHECK((error < 1e-7 || report.warning().find("the grid limits it") != std::string::npos));
  }
}

TEST_CASE("a fixed grid is used as given, and its aliasing is reported") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 3, 3);
  const BmsElement g = modest_element();
  const std::vector<double> times = testing::even_times(5, 25, 1);
  const AnyWaveform input = tones.sampled(testing::even_times(0, 30, 0.05));
  const auto [seen, report] = transform(input, g, {.times = times, .rings = 7});
  CHECK(report.fewest_rings == 7);
  CHECK(report.most_rings == 7);
  check_estimate(report, ExactFields({tones}, g, times, 24).error_of(seen));
  CHECK(report.warning().find("grid") != std::string::npos);

  const auto unchecked =
      transform(input, g, {.times = times, .rings = 7, .estimate_errors = false});
  CHECK(testing::largest_gap(unchecked.data.data(), seen.data()) == 0);
  CHECK(std::isnan(unchecked.report.error()));
}

TEST_CASE("a long stretch tapers its grid, and still meets the tolerance") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 3, 3);
  const AnyWaveform input = tones.sampled(testing::even_times(0, 60, 0.05));
  const std::vector<double> times = testing::even_times(5, 55, 0.05);
  const BmsElement g = modest_element();
  const auto [seen, report] = transform(input, g, {.times = times});
  REQUIRE(report.fewest_rings == report.most_rings);
  const auto full = transform(input, g, {.times = times, .rings = report.most_rings});
  CHECK(testing::largest_gap(seen.data(), full.data.data()) > 0);

  std::vector<double> some;
  for (std::size_t i = 0; i < times.size(); i += 40) some.push_back(times[i]);
  const double error = ExactFields({tones}, g, some, 28).error_of(seen);
  CHECK(error < report.tolerance);
  check_estimate(report, error);
}

TEST_CASE("a long stretch meets the tolerance with ripples that circle the poles") {
  // Near the poles, harmonics of high l and low m vary in phi as fast as they can.
  Modes<0> alpha(12);
  set_real_mode(alpha, 12, 3, 0.6);
  const BmsElement g = supertranslation(alpha);
  const AnyWaveform input =
      testing::reference_tones(psi4_info, 0, 2, 3).sampled(testing::even_times(0, 30, 0.05));
  const auto [seen, report] = transform(input, g);
  const auto fine = transform(input, g, {.rings = report.most_rings + 8, .estimate_errors = false});
  CHECK(testing::largest_gap(seen.data(), fine.data.data()) <
        report.tolerance * norm_of(input.row(0)));
}

TEST_CASE("a grid so large that it goes in bands of rings gives the closed form") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 3);
  const BmsElement g = modest_element();
  const std::vector<double> times = testing::uneven_times(4, 5, 0.05);
  const auto banded = transform(tones.sampled(testing::uneven_times(0, 9, 0.05)), g,
                                {.times = times, .rings = 100, .estimate_errors = false});
  CHECK(ExactFields({tones}, g, times, 24).error_of(banded.data) < 1e-12);
}

TEST_CASE("a steep slice about one axis meets the tolerance, and its report is right") {
  const testing::Tones tones = testing::reference_tones(psi4_info, 0, 3, 3);
  const auto turn = rotation({1.0, 2.0, 3.0}, 0.7);
  check_tolerances(tones, translation(1.0, {20.0, -10.0, 15.0}) * turn,
                   testing::even_times(0, 80, 0.05), {40.0, 40.3}, 48);
  check_tolerances(tones, lorentz_boost({0.0, 0.003, -0.004}) * turn,
                   testing::even_times(4950, 5050, 0.05), {5000.0, 5000.3}, 48, 1e-12);
}

TEST_CASE("about one axis, every law gives what it gives on a full grid") {
  std::vector<AnyWaveform> fields;
  for (const FieldInfo& field : standard_fields()) {
    const auto number = static_cast<int>(fields.size());
    fields.push_back(testing::reference_tones(field, number, 2 + number % 3)
                         .sampled(testing::uneven_times(0, 30, 0.2)));
  }
  const AnyBundle data(std::move(fields));
  const Modes<0> zonal = 0.3 * unit_mode<0>(3, 0) + n_dot({0, 0, 5});
  const auto turn = rotation({1.0, 2.0, 3.0}, 0.7);
  for (const BmsElement& g :
       {BmsElement(supertranslation(zonal) * lorentz_boost({0.0, 0.0, 0.1}) * turn),
        BmsElement(turn * translation(0.0, {3.0, 4.0, 0.0}) * lorentz_boost({0.03, 0.04, 0.0}))}) {
    const auto axial = transform(data, g, {.ell_max = 5, .times = {{14.0, 14.5, 16.0}}});
    const auto full = transform(
        data, g,
        {.ell_max = 5, .times = axial.data.times(), .rings = 32, .estimate_errors = false});
    CHECK(axial.report.axial);
    CHECK(!full.report.axial);
    CHECK(axial.report.power_lost == doctest::Approx(full.report.power_lost).epsilon(0.01));
    for (const AnyWaveform& field : full.data.fields()) {
      CHECK(testing::largest_gap(axial.data.get(field.field()).data(), field.data()) <
            1e-10 * norm_of(field.row(0)));
    }
  }
  CHECK(!transform(data, translation(0.0, {1e-9, 0, 0}) * supertranslation(zonal)).report.axial);
}

TEST_CASE("the grid grows with time under a boost") {
  const AnyWaveform input =
      testing::reference_tones(psi4_info, 0, 2, 2).sampled(testing::even_times(0, 1000, 0.2));
  const TransformReport report = transform(input, lorentz_boost({0.0, 0.02, 0.0})).report;
  CHECK(report.most_rings > report.fewest_rings + 2);
  CHECK(report.cut_at_start == 0);
  CHECK(report.cut_at_end == 99);  // The last slice is centred on u = 1000 / 1.02.
}

TEST_CASE("the power that leaves the range of l is what a wider range holds beyond it") {
  const AnyWaveform input =
      testing::reference_tones(psi4_info, 0, 3, 3).sampled(testing::even_times(0, 20, 0.1));
  for (const BmsElement& g : {modest_element(), BmsElement(rotation({1.0, 0.0, 0.0}, 1))}) {
    const auto wide = transform(input, g, {.ell_max = 20});
    double beyond = 0;
    for (std::size_t i = 0; i < wide.data.size(); ++i) {
      beyond += std::pow(norm_of(wide.data.row(i).subspan(mode_count(-2, 2))), 2);
    }
    CHECK(transform(input, g, {.ell_max = 2}).report.power_lost ==
          doctest::Approx(beyond / std::pow(norm_of(wide.data.data()), 2)).epsilon(1e-4));
    CHECK(wide.report.power_lost < 1e-13);
  }
}
