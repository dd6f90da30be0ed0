#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/random_modes.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

/// A burst of frequency 0.5 about the time `middle`, in the mode (2, 2), with room up to l = 4.
Waveform<Psi4> burst_at(double middle) {
  const auto t = times_of(linspace(middle - 50, middle + 50, 501)) - middle;
  return Waveform<Psi4>(
      band_limit(exp(-t * t / 100 - Complex(0, 0.5) * t) * unit_mode<-2>(2, 2), 4));
}

bool says(const std::string& text, const std::string& words) {
  return text.find(words) != std::string::npos;
}

}  // namespace

TEST_CASE("lost power is a warning everywhere, and each remedy that it names works") {
  testing::CaughtWarnings warnings;
  const auto psi4 = burst_at(2000);
  const auto g = lorentz_boost({0.002, 0, 0});
  const auto [seen, report] = transform(psi4, g);
  CHECK(report.power_lost > 1e-3);
  CHECK(says(report.warning(), "--ell-max " + std::to_string(report.ell_max_needed)));
  CHECK(says(seen.metadata().history, "is lost"));
  CHECK(warnings.take().empty());

  CHECK(transform(psi4, g, {.ell_max = report.ell_max_needed}).report.warning().empty());
  CHECK(transform(psi4, g, {.ell_max = report.ell_max_needed - 3}).report.power_lost > 1e-6);
  REQUIRE(report.time_origin);
  CHECK(std::abs(*report.time_origin - 2000) < 30);
  CHECK(transform(psi4, translation(*report.time_origin) * g).report.warning().empty());

  CHECK(evaluate(psi4 | g).ell_max() == 4);
  CHECK(warnings.take() == report.warning() + '\n');
  CHECK(!norm((psi4 | g) - psi4).empty());
  CHECK(says(warnings.take(), "is lost"));
}

TEST_CASE("no time origin is offered where it would not help") {
  const auto report = transform(burst_at(2000), translation(0.0, {5, 0, 0})).report;
  CHECK(report.ell_max_needed > 4);
  CHECK(!report.time_origin);
  auto wide = burst_at(0);
  wide(250, 4, 0) = 1;
  CHECK(transform(wide, BmsElement(), {.ell_max = 2}).report.ell_max_needed == 4);
}

TEST_CASE("a field that cancels has lost nothing") {
  const Modes<0> alpha = unit_mode<0>(2, 0);
  const Waveform<Shear> sigma(TimeSeries<2>(linspace(-9, 9, 19), 2) + eth(eth(alpha)));
  CHECK(transform(sigma, supertranslation(alpha) * lorentz_boost({0.1, 0, 0})).report.warning() ==
        "");
}

TEST_CASE("a shear that holds only the rounding of alpha draws no warning") {
  const Waveform<Shear> sigma(linspace(0, 100, 101), 4);
  Modes<0> alpha(4);
  alpha(0, 0) = -100;
  set_real_mode(alpha, 1, 1, 0.1);
  set_real_mode(alpha, 4, 2, 5e-14);
  const TransformReport report = transform(sigma, supertranslation(alpha)).report;
  CHECK(report.warning() == "");
  CHECK(report.most_rings < 10);
}

TEST_CASE("the automatic ell_max meets the tolerance, with little to spare") {
  const auto psi4 = burst_at(0);
  const auto g = translation(0.0, {1, 0, 2});
  const Waveform<Psi4> full = transform(psi4, g, {.ell_max = 20}).data;
  for (const double tolerance : {1e-4, 1e-7}) {
    const auto [seen, report] = transform(psi4, g, {.tolerance = tolerance, .auto_ell_max = true});
    CHECK(report.ell_max == seen.ell_max());
    CHECK(std::ranges::max(norm(seen - full)) < tolerance);
    CHECK(std::ranges::max(norm(band_limit(full, seen.ell_max() - 2) - full)) > tolerance);
  }
  CHECK_THROWS_AS(transform(psi4, g, {.ell_max = 8, .auto_ell_max = true}), InvalidArgument);
}

TEST_CASE("the input's noise is a warning only if it is large, or a tolerance was asked for") {
  const auto noisy = [](double size) {
    auto psi4 = burst_at(0);
    const auto noise = testing::random_numbers(std::ssize(psi4.times()), 1);
    return Waveform<Psi4>(psi4 + Series(psi4.times(), noise) * size * unit_mode<-2>(2, 0));
  };
  const auto g = translation(0.0, {0.1, 0, 0});
  const TransformReport quiet = transform(noisy(1e-7), g).report;
  CHECK(!quiet.tolerance_met());
  CHECK(quiet.warning().empty());
  std::ostringstream lines;
  lines << quiet;
  CHECK(says(lines.str(), "the input's own noise"));
  CHECK(says(transform(noisy(1e-7), g, {.tolerance = 1e-9}).report.warning(), "noise"));
  CHECK(says(transform(noisy(1e-7), g, {.require_tolerance = true}).report.warning(), "noise"));
  CHECK(says(transform(noisy(1e-4), g).report.warning(), "noise"));
}

TEST_CASE("an output that cannot fit in memory is refused at once, with its size") {
  const Waveform<Psi4> long_series(linspace(0, 1e5, 1'000'000), 2);
  CHECK_THROWS_WITH_AS(transform(long_series, translation(0.0, {0.01, 0, 0}), {.ell_max = 255}),
                       doctest::Contains("1.05e+03 GB"), LimitExceeded);
}
