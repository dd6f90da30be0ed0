#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/bms.hpp"
#include "bms/frames/center_of_mass.hpp"
#include "bms/frames/superrest.hpp"
#include "bms/sphere.hpp"
#include "support/chirp.hpp"
#include "support/elements.hpp"
#include "support/own_targets.hpp"
#include "support/precessing.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

/// A supertranslation, a boost, any rotation, and another clock.
BmsElement model_offset(double clock) {
  testing::RandomElements random(3);
  const Modes<0> alpha = random.real_modes(3, 0.02);
  return supertranslation(alpha) * lorentz_boost(random.vector(1e-4)) * rotation(random.rotor()) *
         translation(clock);
}

/// A steady orbit of frequency 0.05, whose axis circles z at the angle `cone`.
Waveform<Strain> steady_orbit(double cone) {
  Waveform<Strain> h(linspace(0, 400, 401), 2);
  const Modes<-2> pattern = 0.1 * (unit_mode<-2>(2, 2) + unit_mode<-2>(2, -2));
  for (std::size_t i = 0; i < h.size(); ++i) {
    const double u = h.times()[i];
    const SpatialRotor frame = spherical_rotor(cone, 0.004 * u) * spherical_rotor(0, 0.05 * u);
    const Modes<-2> modes = rotate_frame(pattern, reverse(frame));
    std::ranges::copy(modes.data(), h.row(i).begin());
  }
  return h;
}

const testing::OwnTargets& inspiral_targets() {
  static const testing::OwnTargets targets(testing::chirp(0.3, 2), {100, 450});
  return targets;
}

const BondiData& displaced_inspiral() {
  static const BondiData data = inspiral_targets().seen_by(model_offset(-700));
  return data;
}

}  // namespace

TEST_CASE("an inspiral on another clock comes back to the frame of its own targets") {
  const BondiData& data = displaced_inspiral();
  const SuperrestOptions& own = inspiral_targets().options;
  const TimeSeries<0>& psi_model = own.target.value();
  const Waveform<Strain>& h_model = own.target_strain.value();
  testing::CaughtWarnings warnings;
  const SuperrestOptions model{
      .window = TimeRange{100, 450}, .target = psi_model, .target_strain = h_model};
  const auto [in_model_frame, report, frame] = to_superrest_frame(data, 275, model);
  const double left = frame.comparison->mismatch;
  CHECK(left < 1e-12);
  CHECK(mismatch(in_model_frame, h_model, {50, 500}) < 1e-12);

  const SuperrestFrame found = find_superrest_frame(data, 275, own);
  CHECK(distance(model_offset(-700) * found.element) < 1e-8);
  CHECK(found.undetermined.empty());
  CHECK(found.residuals.tilt < 1e-10);
  CHECK(found.residuals.time_and_phase < 1e-10);
  CHECK(warnings.take().empty());
}

TEST_CASE("a steady orbit that precesses comes back to the frame of its own targets") {
  const testing::OwnTargets own(steady_orbit(0.4), {80, 320});
  const BmsElement planted = model_offset(3);
  const SuperrestFrame found = find_superrest_frame(own.seen_by(planted), own.time, own.options);
  CHECK(distance(planted * found.element) < 1e-8);
}

TEST_CASE("a precessing inspiral comes back from any clock and any axes") {
  const testing::PrecessingCase given = testing::precessing_case(1);
  const testing::OwnTargets own(given.target, given.window);
  const SuperrestFrame found =
      find_superrest_frame(own.seen_by(given.planted), own.time, own.options);
  CHECK(distance(given.planted * found.element) < 1e-8);
}

TEST_CASE("a pure tone leaves a wait with its turn undetermined") {
  const testing::OwnTargets own(steady_orbit(0), {80, 320});
  const SuperrestFrame found =
      find_superrest_frame(own.seen_by(rotation({1, 0, 0}, 0.3)), own.time, own.options);
  REQUIRE(found.undetermined.size() == 1);
  const BmsGenerator& free = found.undetermined.front();
  CHECK(free.rotation.z() / translation_part(free.supertranslation).dt() ==
        doctest::Approx(0.054).epsilon(1e-5));
  CHECK(found.comparison.value().difference < 1e-4);
}

TEST_CASE("equal masses come back up to the half turn that is their symmetry") {
  const testing::OwnTargets own(testing::chirp(0, 2), {100, 450}, CircularBinary{0.5, 0.5});
  const BmsElement planted = model_offset(20);
  const BmsElement left =
      planted * find_superrest_frame(own.seen_by(planted), own.time, own.options).element;
  CHECK(std::min(distance(left), distance(left * rotation({0, 0, 1}, std::numbers::pi))) < 1e-8);
}

TEST_CASE("the model of a binary fixes the frame too") {
  const CircularBinary binary{0.7, 0.3};
  const testing::OwnTargets own(testing::chirp(0.3, 2), {100, 450}, binary);
  const BmsElement planted = model_offset(20);
  const BondiData data = own.seen_by(planted);
  const SuperrestFrame found = find_superrest_frame(data, own.time, own.options);
  CHECK(distance(planted * found.element) < 1e-8);
  const Drift drift = fit_center_of_mass(own.seen_by({}), {100, 450}, binary, 7);
  const Drift line = fit_center_of_mass(own.seen_by({}), {100, 450});
  CHECK(drift.velocity.norm() < line.velocity.norm() / 10);
}

TEST_CASE("a model needs neither the l < 2 of its supermomentum nor all the modes of its strain") {
  SuperrestOptions options = inspiral_targets().options;
  for (std::size_t i = 0; i < options.target.value().size(); ++i) {
    options.target.value()(i, 0, 0) = -1;
    options.target.value()(i, 1, 0) = 7;
  }
  const Waveform<Strain> full = options.target_strain.value();
  SUBCASE("only l = 2") { options.target_strain = band_limit(full, 2); }
  SUBCASE("a list of modes") { options.modes = {{2, 2}, {3, 3}}; }
  const SuperrestFrame found = find_superrest_frame(displaced_inspiral(), 275, options);
  CHECK(distance(model_offset(-700) * found.element) < 1e-8);
  CHECK(found.comparison.value().modes.size() == (options.modes.empty() ? 5 : 2));
}

TEST_CASE("a model that is only close to the data gives a frame that is close") {
  SuperrestOptions options = inspiral_targets().options;
  const Waveform<Strain> h = testing::chirp(0.3, 3);
  const Series<Complex> h22 = 1.01 * mode_of(h, 2, 2);
  options.target_strain.emplace(h22 * unit_mode<-2>(2, 2) + conj(h22) * unit_mode<-2>(2, -2));
  options.target = supermomentum(inspiral_targets().source, Supermomentum::moreschi, 4, 7);
  const SuperrestFrame found = find_superrest_frame(displaced_inspiral(), 275, options);
  CHECK(found.comparison.value().residual == doctest::Approx(1 - 1 / 1.01).epsilon(0.01).scale(0));
}

TEST_CASE("a target strain of the wrong sign, or without its memory, draws a warning") {
  SuperrestOptions options = inspiral_targets().options;
  Waveform<Strain>& h = options.target_strain.value();
  testing::CaughtWarnings warnings;
  const auto warning = [&] {
    find_superrest_frame(displaced_inspiral(), 275, options);
    return warnings.take();
  };
  SUBCASE("the higher modes show the sign") {
    h *= -1;
    CHECK(warning().find("--flip-target-sign") != std::string::npos);
  }
  // This supertranslation gives h the memory 0.1 Y20.
  const Modes<0> alpha = -0.05 / std::sqrt(6.0) * unit_mode<0>(2, 0);
  SUBCASE("the memory shows the sign") {
    h = -band_limit(testing::chirp(0, 2), 2) - 0.1 * unit_mode<-2>(2, 0);
    *options.target -= pow<2>(eth)(pow<2>(ethbar)(alpha));
    options.modes = {{2, 2}, {2, 0}};
    CHECK(warning().find("--flip-target-sign") != std::string::npos);
  }
  SUBCASE("the supermomentum is not that of the strain") {
    h += 0.1 * unit_mode<-2>(2, 0);
    CHECK(warning().find("mostly by a constant") != std::string::npos);
  }
}

TEST_CASE("the post-Newtonian frame says why it cannot go on") {
  using doctest::Contains;
  const auto solve = [](auto change) {
    SuperrestOptions options = inspiral_targets().options;
    change(options);
    find_superrest_frame(displaced_inspiral(), 275, options);
  };
  CHECK_THROWS_WITH_AS(solve([](auto& options) {
                         options.window = {100, 900};
                       }),
                       Contains("outside the target strain"), InsufficientData);
  CHECK_THROWS_WITH_AS(solve([](auto& options) { options.max_time_shift = 10; }),
                       Contains("every time shift"), InsufficientData);
  CHECK_THROWS_WITH_AS(solve([](auto& options) { *options.target_strain *= 0; }),
                       Contains("fixes no phase"), InvalidArgument);
  CHECK_THROWS_WITH_AS(solve([](auto& options) {
                         options.modes = ModeList{{7, 7}};
                       }),
                       Contains("(7,7)"), InsufficientData);
  CHECK_THROWS_WITH_AS(solve([](auto& options) { options.max_iterations = 2; }),
                       Contains("did not converge"), NoConvergence);
  CHECK_THROWS_WITH_AS(find_superrest_frame(displaced_inspiral(), 900, {.max_time_shift = 1}),
                       Contains("target strain"), InvalidArgument);
}

TEST_CASE("the centre-of-mass model is recovered to rounding") {
  const Eigen::Vector3d start(0.3, -0.2, 0.1);
  const Eigen::Vector3d v(2e-5, 1e-5, -3e-5);
  const Series<double> u = times_of(linspace(1000, 2200, 601));
  for (const double m1 : {1.5, 1.0}) {
    const double mass = 2;
    const double nu = m1 * (mass - m1) / 4;
    const Series<double> phi = 0.4 + 0.008 * u + 1e-6 * u * u;
    const auto model = [&](double time, double angle) -> Eigen::Vector3d {
      const double x = std::pow(mass * (0.008 + 2e-6 * time), 2.0 / 3);
      const double c2 = 27.0 / 8 - 19 * nu / 8 + nu * nu / 24;
      const double j3 = 135.0 / 16 + (41 * std::pow(std::numbers::pi, 2) / 24 - 6889.0 / 144) * nu +
                        31 * nu * nu / 24 + 7 * std::pow(nu, 3) / 1296;
      const double e = mass - mass * nu * x / 2 * (1 - (0.75 + nu / 12) * x - c2 * x * x);
      const double j =
          4 * nu / std::sqrt(x) * (1 + (1.5 + nu / 6) * x + c2 * x * x + j3 * std::pow(x, 3));
      const double g = -1142.0 / 105 * 4 * nu * nu * std::sqrt(1 - 4 * nu) * std::pow(x, 2.5);
      const Eigen::Vector3d z = Eigen::Vector3d::UnitZ();
      const Eigen::Vector3d n(std::cos(angle), std::sin(angle), 0);
      return start + v * time + v.cross(z) * j / e + g / e * (0.9 * z.cross(n) + 0.2 * n);
    };
    const Series<Complex> h22 = exp(Complex(0, -2) * phi + 1.0);
    const Waveform<Strain> h(h22 * unit_mode<-2>(2, 2) + conj(h22) * unit_mode<-2>(2, -2));
    for (const SpatialRotor& axes : {SpatialRotor(1.0), spherical_rotor(2.5, 1)}) {
      const auto turned = [&](const Eigen::Vector3d& a) { return rotate(reverse(axes), a); };
      const Series<Eigen::Vector3d> position = pointwise(combine(model, u, phi), turned);
      const Drift found = fit_center_of_mass(position, h | rotation(axes), {m1, mass - m1});
      CHECK((found.translation - turned(start)).norm() < 1e-13);
      CHECK((found.velocity - turned(v)).norm() < 1e-16);
      CHECK((fit_center_of_mass(position).translation - turned(start)).norm() > 1e-5);
    }
  }
}

TEST_CASE("a line through G / E gives the motion of a black hole") {
  const Eigen::Vector3d v(1e-3, 0, -2e-3);
  const BmsElement g = translation(0, {0.1, 0.2, 0}) * lorentz_boost(v);
  const BondiData hole = kerr(linspace(-20, 20, 21), 1, {0, 0, 0}, 6);
  CHECK(distance(fit_center_of_mass(hole | inverse(g), {-10, 10}).element(), g) < 1e-11);
}

TEST_CASE("the model of a binary refuses what it does not describe") {
  using doctest::Contains;
  const auto fit = [](const Waveform<Strain>& h, CircularBinary binary) {
    fit_center_of_mass(times_of(h) * Eigen::Vector3d(1, 0, 0), h, binary);
  };
  const Waveform<Strain> h = steady_orbit(0);
  CHECK_THROWS_WITH_AS(fit(steady_orbit(0.4), {0.6, 0.4}), Contains("precess"), InvalidArgument);
  CHECK_THROWS_WITH_AS(fit(time_window(h, 0, 90), {0.6, 0.4}), Contains("orbits"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(fit(h, {36, 29}), Contains("unit of the times"), InvalidArgument);
  CHECK_THROWS_WITH_AS(fit(h, {1, 0}), Contains("positive"), InvalidArgument);
}

TEST_CASE("a slow chirp that is not in the frame of its own centre of mass still converges") {
  const Series<double> u = times_of(linspace(0, 900, 601));
  const auto wave = [&](int ell, int m, Complex size) {
    return size * (1 + u / 3000) * exp(Complex(0, -m) * (0.03 * u + 1e-5 * u * u)) *
           unit_mode<-2>(ell, m);
  };
  const Waveform<Strain> h = fill_by_symmetry(
      Waveform<Strain>(wave(2, 2, 0.1) + wave(3, 3, {0, 0.01}) + wave(2, 1, {0, 0.003})));
  const Waveform<Strain> model = h + null_memory(h);
  const BondiData data = bondi_data(shear_of(model), {.psi2 = Modes<0>(0) - 1}, 6);
  const BondiData moved =
      data | translation(20.0, {0.1, 0.0, 0.05}) * rotation({1.0, 0.0, 1.0}, 0.5);
  const SuperrestFrame frame =
      find_superrest_frame(moved, 450,
                           {.window = TimeRange{250, 650},
                            .target = supermomentum(data, Supermomentum::moreschi),
                            .target_strain = model});
  CHECK(frame.residuals.time_and_phase < 1e-10);
  CHECK(frame.iterations < 40);
  CHECK(frame.comparison->difference < 1e-3);
}
