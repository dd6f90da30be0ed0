#include "bms/frames/drift.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "../../examples/support/model.hpp"
#include "bms/frames/recenter.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/sphere/harmonics.hpp"
#include "support/tones.hpp"
#include "support/warnings.hpp"

using namespace bms;
using Eigen::Vector3d;

namespace {

Vector3d line_start() { return {0.1, -0.2, 0.3}; }
Vector3d line_velocity() { return {1e-4, 2e-4, -1e-4}; }
Vector3d on_line(double time) { return line_start() + time * line_velocity(); }

Track track_of(const std::vector<double>& times, const auto& position) {
  Track track{times};
  for (const double time : times) track.positions.emplace_back(position(time));
  return track;
}

/// A horizon on a circle about the line.
Horizon circling(const std::vector<double>& times, double mass, double radius) {
  const Track track = track_of(times, [&](double t) -> Vector3d {
    return on_line(t) + radius * Vector3d(std::cos(0.02 * t), std::sin(0.02 * t), 0);
  });
  return {times, std::vector(times.size(), mass), track.positions};
}

Horizons circling_pair(const std::vector<double>& times, double total_mass = 1) {
  return {circling(times, 0.75 * total_mass, 3), circling(times, 0.25 * total_mass, -9)};
}

double relative_miss(const Vector3d& found, const Vector3d& expected) {
  return (found - expected).norm() / expected.norm();
}

}  // namespace

TEST_CASE("linear motion on 1,038 uneven samples is recovered to 1e-12") {
  for (const double first : {0.0, 500.0}) {
    const auto times = testing::uneven_times(first, first + 1000, 1000.0 / 1037);
    REQUIRE(times.size() == 1038);
    for (const Drift& drift :
         {fit_drift(track_of(times, on_line)), fit_drift(circling_pair(times))}) {
      CHECK(relative_miss(drift.translation, line_start()) < 1e-12);
      CHECK(relative_miss(drift.velocity, line_velocity()) < 1e-12);
      CHECK(drift.window.first == doctest::Approx(first + 10));
      CHECK(drift.window.last == doctest::Approx(first + 900));
      CHECK(drift.residual_after < 1e-13);
    }
  }
}

TEST_CASE("a window a million steps late costs no digits of the velocity") {
  const auto times = testing::uneven_times(1e6, 1e6 + 1000, 1);
  const Drift drift = fit_drift(track_of(times, [](double t) { return on_line(t - 1e6); }));
  CHECK(relative_miss(drift.velocity, line_velocity()) < 1e-12);
}

TEST_CASE("the fit of a parabola is the closed form, on a window between samples") {
  const double c = 1e-6;
  const Track track = track_of(testing::uneven_times(0, 1000, 37),
                               [&](double t) { return Vector3d(0, c * t * t, 0); });
  for (const auto& [a, b] : {TimeRange{123.4, 876.5}, TimeRange{0, 999}, TimeRange{410, 430}}) {
    const Drift drift = fit_drift(track, {.start = a, .end = b});
    CHECK(relative_miss(drift.velocity, {0, c * (a + b), 0}) < 1e-12);
    CHECK(relative_miss(drift.translation, {0, -c * (a * a + 4 * a * b + b * b) / 6, 0}) < 1e-12);
    const double before = c * std::sqrt((std::pow(b, 5) - std::pow(a, 5)) / (5 * (b - a)));
    CHECK(drift.residual_before / before == doctest::Approx(1).epsilon(1e-12));
    const double after = c * (b - a) * (b - a) / std::sqrt(180.0);
    CHECK(drift.residual_after / after == doctest::Approx(1).epsilon(1e-10));
  }
}

TEST_CASE("the centre of mass takes the masses at each time") {
  const Horizons horizons{{{0, 1}, {1, 3}, {{4, 0, 0}, {4, 0, 0}}},
                          {{0, 1}, {1, 1}, {{0, 8, 0}, {0, 8, 0}}}};
  const Track track = center_of_mass_track(horizons);
  CHECK(track.positions == std::vector<Vector3d>{{2, 4, 0}, {3, 2, 0}});
}

TEST_CASE("tracks of unequal length, and on different times, use their overlap") {
  const Horizons horizons{circling(testing::even_times(0, 1000, 1), 0.75, 3),
                          circling(testing::uneven_times(99.5, 1200, 0.7), 0.25, -9)};
  const Track track = center_of_mass_track(horizons);
  CHECK(track.times.front() == 100);
  CHECK(track.times.back() == 1000);
  const Drift drift = fit_drift(horizons);
  CHECK(drift.window.first == doctest::Approx(109));
  CHECK(relative_miss(drift.velocity, line_velocity()) < 1e-11);
  for (const Vector3d& position : without_drift(track, drift).positions) {
    REQUIRE(position.norm() < 1e-11);
  }
}

TEST_CASE("tracks in code units meet a waveform in its own units") {
  const Horizons horizons = circling_pair(testing::even_times(0, 1000, 1), 4);
  const Drift drift = fit_drift(horizons);
  CHECK(drift.total_mass == 4);
  CHECK(relative_miss(drift.translation, line_start() / 4) < 1e-12);
  CHECK(relative_miss(drift.displacement(800), on_line(800) / 4) < 1e-12);
  CHECK(without_drift(center_of_mass_track(horizons), drift).positions.back().norm() < 1e-12);
  CHECK(relative_miss(fit_drift(horizons, {.total_mass = 2}).translation, line_start() / 2) <
        1e-12);

  // At the north pole, alpha = -z.
  Waveform<Strain> h(testing::even_times(0, 10, 1), 2);
  CHECK(correction_for(h, drift).at(SpatialRotor(1.0)).alpha ==
        doctest::Approx(-0.075).epsilon(1e-4));
  h.metadata().mass_scaled_out = false;
  CHECK(correction_for(h, drift).at(SpatialRotor(1.0)).alpha ==
        doctest::Approx(-0.3).epsilon(1e-4));
  CHECK(recenter(h, drift).data.metadata().space_translation.value()[2] == doctest::Approx(0.3));
}

TEST_CASE("a fit refuses tracks and windows that have no meaning") {
  const Horizons good = circling_pair(testing::even_times(0, 100, 1));
  const double nan = std::numeric_limits<double>::quiet_NaN();
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(fit_drift(good, {.start = -1}), Contains("from 0 to 100"), InsufficientData);
  CHECK_THROWS_AS(fit_drift(good, {.end = 101}), InsufficientData);
  CHECK_THROWS_WITH_AS(fit_drift(good, {.start = 95}), Contains("is empty"), InvalidArgument);
  CHECK_THROWS_AS(fit_drift(good, {.start = nan}), InvalidArgument);
  CHECK_THROWS_AS(fit_drift(good, {.total_mass = 0}), InvalidArgument);
  CHECK_THROWS_WITH_AS(fit_drift(Horizons{}), Contains("A has no samples"), InsufficientData);
  CHECK_THROWS_WITH_AS(fit_drift(circling_pair({0, 1, 2})), Contains("too few"), InsufficientData);

  const auto spoiled = [&](const auto& change) {
    Horizons horizons = good;
    change(horizons.b);
    return fit_drift(horizons);
  };
  CHECK_THROWS_WITH(spoiled([&](Horizon& b) { b.centers[7].y() = nan; }), Contains("at time 7"));
  CHECK_THROWS_WITH(spoiled([](Horizon& b) { b.times[7] = 6; }), Contains("increase"));
  CHECK_THROWS_WITH(spoiled([](Horizon& b) { b.centers.pop_back(); }), Contains("100 positions"));
  CHECK_THROWS_WITH(spoiled([](Horizon& b) { b.christodoulou_masses[3] = 0; }),
                    Contains("positive"));
  CHECK_THROWS_WITH(spoiled([](Horizon& b) {
                      b = circling({200, 201}, 1, 1);
                    }),
                    Contains("do not overlap"));
  CHECK_THROWS_WITH(
      fit_drift(track_of(good.a.times, [](double t) { return Vector3d(2 * t, 0, 0); })),
      Contains("not below 1"));
}

TEST_CASE("the merger is the metadata's, or else the birth of the common horizon") {
  Horizons horizons;
  CHECK(!merger_time(horizons));
  horizons.c = Horizon{{7, 8}};
  CHECK(merger_time(horizons) == 7);
  CHECK(merger_time(horizons, {.common_horizon_time = 6.5}) == 6.5);
}

// A signal from the position x reaches the direction n earlier by x.n. This fixes both signs
// without the group: the aberration that it leaves out is of the order of the speed, 1e-5.
TEST_CASE("recentring restores a tone whose source is displaced and moving") {
  const auto source = [](double t) { return Vector3d(0.05 + 1e-5 * t, -0.03, 0.02 - 5e-6 * t); };
  const auto times = testing::even_times(5000, 5050, 0.5);
  Waveform<Psi4> wave(times, 6);
  for (std::size_t i = 0; i < times.size(); ++i) {
    const GridValues<-2> values(Grid::gauss_legendre(8), [&](double theta, double phi) {
      const Vector3d n(std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi),
                       std::cos(theta));
      return harmonic(-2, 2, 2, spherical_rotor(theta, phi)) *
             std::polar(1.0, -0.3 * (times[i] + source(times[i]).dot(n)));
    });
    const Modes<-2> modes = to_modes(values, 6);
    std::ranges::copy(modes.data(), wave.row(i).begin());
  }
  const Waveform<Psi4> centered = recenter(wave, fit_drift(track_of(times, source))).data;
  CHECK(abs(wave(50, 3, 3)) > 1e-2);
  CHECK(abs(wave(50, 3, 2)) > 4e-4);
  CHECK(abs(centered(50, 3, 3)) < 3e-5);
  CHECK(abs(centered(50, 3, 2)) < 3e-5);
}

TEST_CASE("the model's tracks give its drift, and recentring gives its modes") {
  const examples::ModelBinary model{.merger = 2000, .wobble = 0};
  const Drift drift = fit_drift(model.horizons());
  CHECK(relative_miss(drift.translation, {-9.1e-3, 7.8e-3, -4.0e-9}) < 1e-12);
  CHECK(relative_miss(drift.velocity, {9.4e-6, -5.3e-6, 2.6e-12}) < 1e-12);

  const Waveform<Strain> truth = model.centered_strain();
  const std::size_t i = truth.size() / 2;
  const Waveform<Strain> centered =
      recenter(model.strain(), drift, {.times = std::vector{truth.times()[i]}}).data;
  for (const int m : {1, 3}) CHECK(abs(centered(0, 3, m) - truth(i, 3, m)) < 1e-11);
}

TEST_CASE("a correction is recorded in every field, and is repeated only on request") {
  const auto times = testing::even_times(0, 20, 1);
  const Drift first{{0.1, 0.2, 0.3}, {1e-4, 0, 0}};
  const Drift second{{0.5, 0, 0}, {0, 2e-4, 0}};
  const Bundle data(Waveform<Psi3>(times, 2), Waveform<Psi4>(times, 2));
  const auto once = recenter(data, first).data;
  CHECK(get<Psi3>(once).metadata().space_translation == std::array{0.1, 0.2, 0.3});
  CHECK(get<Psi4>(once).metadata().boost_velocity == std::array{1e-4, 0.0, 0.0});
  CHECK(has_correction(get<Psi4>(once).metadata(), first));
  CHECK(!has_correction(get<Psi4>(once).metadata(), second));
  CHECK(!has_correction(get<Psi4>(data).metadata(), first));
  CHECK_THROWS_WITH_AS(recenter(once, second), doctest::Contains("already"), InvalidArgument);

  const AnyBundle twice = recenter(AnyBundle(once), second, {}, EarlierCorrection::allow).data;
  for (const AnyWaveform& field : twice.fields()) {
    CHECK(has_correction(field.metadata(), second));
    CHECK(field.metadata().history.c_str() ==
          doctest::Contains("earlier correction by translation 0.1,0.2,0.3"));
  }
}

TEST_CASE("the default window ends before the merger, if the tracks go on past it") {
  Horizons horizons = circling_pair(testing::even_times(0, 1000, 1));
  horizons.c = circling(testing::even_times(600, 1000, 1), 1, 0);
  for (std::size_t i = 601; i < horizons.a.times.size(); ++i) horizons.a.centers[i].setZero();
  const Drift drift = fit_drift(horizons);
  CHECK(drift.window.last == doctest::Approx(540));
  CHECK(relative_miss(drift.velocity, line_velocity()) < 1e-9);
}

TEST_CASE("a correction warns of a waveform whose clock is not the horizons'") {
  const Drift drift = fit_drift(circling_pair(testing::even_times(0, 1000, 1)));
  testing::CaughtWarnings warnings;
  Waveform<Strain> h(testing::even_times(-100, 1100, 100), 2);
  correction_for(h, drift);
  correction_for(Waveform<Strain>(testing::even_times(900, 1100, 100), 2), drift);
  CHECK(warnings.take().empty());
  correction_for(Waveform<Strain>(testing::even_times(-1000, 100, 100), 2), drift);
  CHECK(warnings.take().find("peak at 0") != std::string::npos);
  h.metadata().radius = 100;
  correction_for(h, drift);
  CHECK(warnings.take().find("radius 100") != std::string::npos);
}
