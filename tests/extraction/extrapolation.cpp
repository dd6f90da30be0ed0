// Extrapolation, against fields whose value on null infinity is known.
#include "bms/extraction/extrapolation.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "bms/waveform/series_calculus.hpp"
#include "support/spheres.hpp"
#include "support/warnings.hpp"

namespace bms::testing {
namespace {

#define CHECK_NOT_EXTRAPOLATED(Exception, words, ...) \
  CHECK_THROWS_WITH_AS((void)(__VA_ARGS__), doctest::Contains(words), Exception)

/// As SpEC records them, for M = 2 and E = 1.9. The field is R^p times its value, and has the
/// dimension M^-q at null infinity. The radius swings by `swing`, and the lapse keeps dT/dt fixed.
std::vector<ExtractionSphere> spec_spheres(const FieldInfo& field, int p, int q, double swing = 0) {
  const double mass = 2, energy = 1.9;
  const auto t = times_of(linspace(10, 910, 901));
  std::vector<ExtractionSphere> spheres;
  for (const double radius : {170, 100, 300, 130, 220}) {
    ExtractionSphere sphere = empty_sphere(field, radius, t.times());
    const Series<double> r = 1.01 * radius + swing * sin(t / 30);
    const double rate = 0.98 / std::sqrt(1 - 2 * energy / (1.01 * radius));
    sphere.areal_radius = r;
    sphere.lapse = rate * sqrt(1 - 2 * energy / r);
    sphere.adm_energy = energy;
    for (std::size_t i = 0; i < t.size(); ++i) {
      const double u = (10 + rate * (t[i] - 10) - tortoise(r[i], energy)) / mass;
      const double x = mass / r[i];
      sphere.waveform(i, 2, 2) = distant_tone(u) * (1.0 + Complex(3, 2) * x + 40 * x * x) *
                                 std::pow(radius / r[i], p) / std::pow(mass, q);
    }
    spheres.push_back(std::move(sphere));
  }
  return spheres;
}

std::vector<ExtractionSphere> isotropic_spheres(const std::vector<double>& radii) {
  std::vector<ExtractionSphere> spheres;
  spheres.reserve(radii.size());
  for (const double r : radii) spheres.push_back(isotropic_sphere(r, linspace(0, 600, 1201)));
  return spheres;
}

TEST_CASE("any order from 2 returns the constant of a quadratic in 1/r, for every field") {
  const auto check = [](const FieldInfo& field, int p, int q) {
    for (const int order : {2, 3, 4}) {
      const Extrapolated result =
          extrapolate(spec_spheres(field, p, q), {.order = order, .total_mass = 2});
      CHECK(tone_error(result.waveform) < 1e-9);
      CHECK(result.assumptions.empty());
      CHECK((result.relative_error < 1e-9) == (order > 2));
    }
  };
  CaughtWarnings warnings;
  check(field_info<Strain>(), 1, -1);
  check(field_info<News>(), 1, 0);
  check(field_info<Psi4>(), 1, 1);
  check(field_info<Psi2>(), 3, -1);
  check(field_info<Psi0>(), 5, -3);
}

TEST_CASE("the areal radius and the lapse may change with time") {
  const auto spheres = spec_spheres(field_info<Strain>(), 1, -1, 0.5);
  const Extrapolated one = extrapolate(spheres, {.total_mass = 2, .threads = 1});
  CHECK(tone_error(one.waveform) < 1e-8);
  const Extrapolated three = extrapolate(spheres, {.total_mass = 2, .threads = 3});
  CHECK(std::ranges::equal(one.waveform.data(), three.waveform.data()));
  CHECK(one.waveform.metadata().has_memory == false);
}

TEST_CASE("the error of an order is its difference from the one below") {
  const auto spheres = isotropic_spheres({100, 300, 500});
  const Extrapolated first = extrapolate(spheres, {.order = 1});
  const Extrapolated second = extrapolate(spheres);
  CHECK(tone_error(second.waveform) < 1e-9);
  CHECK(second.relative_error == doctest::Approx(tone_error(first.waveform)).epsilon(1e-8));
  CHECK(second.error[7] == doctest::Approx(second.relative_error).epsilon(1e-8));
  const double r = 500 * std::pow(1.001, 2);
  CHECK(first.error[7] ==
        doctest::Approx(tone_error(first.waveform, 1.0 + Complex(3, 2) / r + 40 / (r * r)))
            .epsilon(1e-8));
  const CaughtWarnings of_the_wrong_energy;
  // Lagrange's weights at 0 for the points 1, 1/3 and 1/5 are 1/8, -9/4 and 25/8.
  CHECK(extrapolate(spheres, {.adm_energy = 0}).noise_gain == doctest::Approx(5.5));
}

TEST_CASE("an extrapolated field is labelled as on null infinity, and says what was assumed") {
  const Extrapolated result =
      extrapolate(isotropic_spheres({100, 150, 200}), {.window = TimeRange{50, 1e4}});
  const Metadata& metadata = result.waveform.metadata();
  CHECK(result.assumptions.size() == 3);
  CHECK((!metadata.finite_radius && !metadata.radius && !metadata.mass_scaled_out));
  CHECK((metadata.radius_scaled_out && metadata.time_is_retarded && metadata.psi4_sign_reversed));
  CHECK(result.waveform.convention() == Convention::sxs);
  CHECK(result.waveform.times().front() == 50);
  CHECK(std::abs(result.waveform.times().back() + 0.25 - 600 + tortoise(201.00125, 1)) <= 0.25);
}

TEST_CASE("times that are shifted or retarded already are not shifted again") {
  auto spheres = isotropic_spheres({100, 150, 200});
  const auto shift = [](ExtractionSphere& sphere, double by) {
    AnyWaveform moved(sphere.waveform.field(), times_of(sphere.waveform) - by,
                      sphere.waveform.array(), Convention::sxs);
    moved.metadata() = sphere.waveform.metadata();
    sphere.waveform = moved;
  };
  shift(spheres[0], 100);
  spheres[0].waveform.metadata().radius_subtracted = true;
  shift(spheres[2], tortoise(201.00125, 1));
  spheres[2].waveform.metadata().time_is_retarded = true;
  CHECK(tone_error(extrapolate(spheres).waveform) < 1e-9);
}

TEST_CASE("the result is as finely sampled as the finest sphere, and has the modes of all") {
  auto spheres = isotropic_spheres({100, 150});
  spheres.push_back(isotropic_sphere(200, linspace(0, 600, 2401)));
  AnyWaveform wider(field_info<Psi4>(), spheres[0].waveform.times(), 3, Convention::sxs);
  wider.metadata() = spheres[0].waveform.metadata();
  for (std::size_t i = 0; i < wider.size(); ++i) wider(i, 2, 2) = spheres[0].waveform(i, 2, 2);
  spheres[0].waveform = wider;
  CaughtWarnings warnings;
  const AnyWaveform result = extrapolate(spheres).waveform;
  CHECK(warnings.take().find("ends at l = 2") != std::string::npos);
  CHECK(result.times()[9] - result.times()[8] == doctest::Approx(0.25));
  CHECK(tone_error(result) < 1e-8);
}

TEST_CASE("a fit over radii that are close together warns of its noise") {
  CaughtWarnings warnings;
  extrapolate(isotropic_spheres({100, 150, 200}));
  CHECK(warnings.take().empty());
  extrapolate(isotropic_spheres({130, 140, 150}));
  CHECK(warnings.take().find("magnifies noise") != std::string::npos);
}

TEST_CASE("a fit warns if a coarse grid has damped the waves on the outer spheres") {
  auto spheres = isotropic_spheres({100, 150, 200});
  for (Complex& mode : spheres[2].waveform.data()) mode *= 0.9;
  CaughtWarnings warnings;
  extrapolate(spheres);
  CHECK(warnings.take().find("has not converged") != std::string::npos);
}

TEST_CASE("spheres that cannot be fitted are refused with the remedy") {
  CHECK_NOT_EXTRAPOLATED(InsufficientData, "--order 1", extrapolate(isotropic_spheres({90, 99})));
  CHECK_NOT_EXTRAPOLATED(InsufficientData, "--perturbative", extrapolate(isotropic_spheres({90})));
  CHECK_NOT_EXTRAPOLATED(InsufficientData, "too few radii", extrapolate({}));
  CHECK_NOT_EXTRAPOLATED(InsufficientData, "do not overlap",
                         extrapolate(isotropic_spheres({100, 200, 800})));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "twice", extrapolate(isotropic_spheres({90, 99, 90})));

  const auto good = isotropic_spheres({100, 150, 200});
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "at least 1", extrapolate(good, {.order = 0}));
  CHECK_NOT_EXTRAPOLATED(LimitExceeded, "limit", extrapolate(good, {.order = 13}));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "positive", extrapolate(good, {.total_mass = 0}));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "horizon", extrapolate(good, {.total_mass = 300}));
  CHECK_NOT_EXTRAPOLATED(InsufficientData, "window",
                         extrapolate(good, {.window = TimeRange{500, 600}}));
  const auto with = [&](auto change) {
    auto spheres = good;
    change(spheres[1]);
    return extrapolate(spheres);
  };
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "null infinity already",
                         with([](auto& s) { s.waveform.metadata().finite_radius = false; }));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "their sign",
                         with([](auto& s) { s.waveform.metadata().psi4_sign_reversed = false; }));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "the lapse at radius 150 is 0",
                         with([](auto& s) { s.lapse = times_of(s.waveform); }));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "runs backward",
                         with([](auto& s) { s.areal_radius = 150 + 2 * times_of(s.waveform); }));
  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "psi4 at radius 150", with([](auto& s) {
                           s.waveform(600, 2, 1) = std::numeric_limits<double>::quiet_NaN();
                         }));
}

/// The error of the perturbative method on an exact outgoing wave in flat space.
double flat_space_error(int ell, double radius, int order) {
  const double omega = 2 * std::numbers::pi / 32;
  const auto factorial = [](int n) { return std::tgamma(n + 1); };
  Complex series = 0;
  for (int k = 0; k <= ell + 2; ++k) {
    series += factorial(ell - 2 + k) * factorial(ell + 2) /
              (factorial(ell - 2) * factorial(ell + 2 - k) * factorial(k)) *
              std::pow(Complex(0, 0.5 / (omega * radius)), k);
  }
  ExtractionSphere sphere = empty_sphere(field_info<Psi4>(), radius, linspace(0, 127, 128), ell);
  for (std::size_t i = 0; i < 128; ++i) {
    sphere.waveform(i, ell, 1) =
        series * std::polar(1.0, -omega * (sphere.waveform.times()[i] - radius));
  }
  const AnyWaveform result = extrapolate_perturbatively(sphere, {.order = order, .adm_energy = 0},
                                                        {.cutoff = Cutoff{0.1}, .taper = Taper{}})
                                 .waveform;
  return std::abs(result(40, ell, 1) - std::polar(1.0, -omega * result.times()[40]));
}

TEST_CASE("the perturbative error falls as 1/r^2 at first order, and as 1/r^3 at second") {
  for (const int ell : {2, 3, 4}) {
    for (const int order : {1, 2}) {
      const double ratio = flat_space_error(ell, 2000, order) / flat_space_error(ell, 4000, order);
      CHECK(std::log2(ratio) == doctest::Approx(order + 1).epsilon(0.003));
    }
  }
}

TEST_CASE("the perturbative method has Schwarzschild's terms, in any unit of mass") {
  // Four periods of a tone of unit amplitude, at r = 50 M with M = 2.
  const double period = 2 * std::numbers::pi / 0.08;
  const auto t = times_of(linspace(0, 8 * period * 199 / 200, 200));
  ExtractionSphere sphere = empty_sphere(field_info<Psi4>(), 100, t.times());
  sphere.areal_radius = 100 + 0 * t;
  for (std::size_t i = 0; i < t.size(); ++i) {
    sphere.waveform(i, 2, 2) = distant_tone((t[i] - tortoise(100, 2)) / 2) / 2.0;
  }
  const Extrapolated result = extrapolate_perturbatively(
      sphere, {.total_mass = 2}, {.cutoff = Cutoff{0.05}, .taper = Taper{}});
  const Complex once(0, 1 / 0.08);
  const Complex second = 0.96 * (once * once - 1.5 * once) / 2500.0;
  CHECK(tone_error(result.waveform, 0.96 * (1.0 - 2.0 * once / 50.0) + second) < 1e-12);
  CHECK(result.error[3] == doctest::Approx(std::abs(second)));

  CHECK_NOT_EXTRAPOLATED(InvalidArgument, "1 and 2",
                         extrapolate_perturbatively(sphere, {.order = 3}));
  CHECK_NOT_EXTRAPOLATED(
      InvalidArgument, "is for psi4",
      extrapolate_perturbatively(empty_sphere(field_info<Strain>(), 100, t.times())));
}

}  // namespace
}  // namespace bms::testing
