#include "bms/frames/superrest.hpp"

#include <doctest/doctest.h>

#include <numbers>

#include "bms/frames.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/elements.hpp"
#include "support/radiating.hpp"
#include "support/tones.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

BondiData displaced_kerr(const Eigen::Vector3d& spin, const BmsElement& g, int ell_max = 12) {
  return transform(kerr(testing::even_times(-40, 40, 2), 1, spin), g,
                   {.tolerance = 1e-13, .ell_max = ell_max})
      .data;
}

/// The largest difference of any mode from that of Kerr at rest with its spin along +z.
double gap_from_kerr(const BondiData& data, double spin) {
  const BondiData rest = kerr(data.times(), 1, {0, 0, spin}, get<Psi2>(data).ell_max());
  double largest = 0;
  for (std::size_t i = 0; i < 6; ++i) {
    largest =
        std::max(largest, testing::largest_gap(data.views()[i].data(), rest.views()[i].data()));
  }
  return largest;
}

/// The mean of a series over a window, from its spline.
Modes<0> window_mean(const TimeSeries<0>& series, TimeRange window) {
  const TimeSeries<0> ends = resample(integral(series, 7), {window.first, window.last}, 7);
  return (ends.slice(1) - ends.slice(0)) / (window.last - window.first);
}

Eigen::Vector3d window_mean(const std::vector<PoincareCharges>& all, TimeRange window, auto part) {
  std::vector<double> times;
  times.reserve(all.size());
  for (const PoincareCharges& each : all) times.push_back(each.time);
  TimeSeries<0> packed(times, 1);
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (int m = -1; m <= 1; ++m) packed(i, 1, m) = Eigen::Vector3d(part(all[i]))[m + 1];
  }
  const Modes<0> mean = window_mean(packed, window);
  return {mean(1, -1).real(), mean(1, 0).real(), mean(1, 1).real()};
}

}  // namespace

TEST_CASE("Kerr, supertranslated, rotated and boosted, returns to its superrest frame") {
  testing::RandomElements random(2);
  const BmsElement g = random.element(3, 0.02);
  const SpatialRotor axes = split_boost_rotation(g.lorentz_rotor()).rotation;
  // Each spin is given in the displaced observer's axes.
  for (const Eigen::Vector3d& spin : std::vector<Eigen::Vector3d>{{0.3, -0.5, 0.2},
                                                                  {0, 0, 0.7},
                                                                  {0, 0, -0.7},
                                                                  {0.7e-9, 0, -0.7},
                                                                  {0, -1e-13, -0.7},
                                                                  {1e-3, 1e-3, -0.7},
                                                                  {0, 1e-8, 0},
                                                                  {0, 0, 0}}) {
    CAPTURE(spin);
    const auto [data, report, frame] =
        to_superrest_frame(displaced_kerr(rotate(axes, spin), g), 5,
                           {.frame_ell_max = 5, .transform = {.tolerance = 1e-12, .ell_max = 6}});
    CHECK(gap_from_kerr(data, spin.norm()) < 1e-10);
    CHECK(frame.residuals.momentum < 1e-12);
    CHECK(frame.residuals.center_of_mass < 1e-12);
    CHECK(frame.residuals.spin < 1e-12);
    CHECK(frame.residuals.supermomentum < 1e-11);
    CHECK(frame.iterations <= 6);
    CHECK(frame.undetermined.size() == (spin.norm() > 0 ? 2 : 4));
    CHECK(frame.element.factors().size() <= 3);
  }
}

TEST_CASE("a fast and distant Kerr returns too") {
  const BmsElement g = translation(0, {3, 0, -1}) * lorentz_boost({0.2, 0.1, -0.2});
  const SuperrestFrame frame =
      find_superrest_frame(displaced_kerr({0.5, 0, 0}, g, 22), -3, {.frame_ell_max = 4});
  const BondiData hole = kerr(testing::even_times(-20, 20, 2), 1, {0.5, 0, 0}, 4);
  const BondiData back = transform(hole | g | frame.element, {.ell_max = 4}).data;
  CHECK(gap_from_kerr(back, 0.5) < 1e-10);
}

TEST_CASE("the clocks agree at the given time, and the axes turn as little as they can") {
  const auto turn_for = [](const Eigen::Vector3d& spin) {
    return find_superrest_frame(kerr(testing::even_times(0, 20, 1), 1, spin), 10).element;
  };
  const double pi = std::numbers::pi;
  CHECK(distance(turn_for({0.5, 0, 0}), rotation({0, 1, 0}, pi / 2)) < 1e-14);
  CHECK(distance(turn_for({0, 0, -0.5}), rotation({1, 0, 0}, pi)) < 1e-14);
  CHECK(distance(turn_for({1e-9, 1e-9, -0.5}), rotation({1, 0, 0}, pi)) < 1e-8);
  CHECK(distance(turn_for({0, 0, 0})) < 1e-14);

  const BmsElement g = testing::RandomElements(4).element(2, 0.01);
  const SuperrestFrame frame = find_superrest_frame(displaced_kerr({0, 0.1, 0.5}, g, 8), 12);
  const Grid grid = Grid::gauss_legendre(12);
  double mean = 0;
  for (int ring = 0; ring < grid.rings(); ++ring) {
    for (int k = 0; k < grid.ring_size(); ++k) {
      const PointMap map = frame.element.at(grid.rotor(ring, k));
      mean += grid.weight(ring) / (4 * pi) * map.k * (12 - map.alpha);
    }
  }
  CHECK(mean == doctest::Approx(12).epsilon(1e-13));
}

TEST_CASE("on radiating data the conditions hold as means over the window") {
  const BondiData data = testing::radiating(testing::uneven_times(-20, 20, 0.25));
  const TimeRange window{-3, 8};
  SuperrestOptions options{
      .window = window, .frame_ell_max = 4, .transform = {.ell_max = 9, .spline_degree = 7}};
  Modes<0> wanted(4);
  SUBCASE("without a target") {}
  SUBCASE("with a target") {
    options.target.emplace(testing::even_times(-10, 10, 1), 3);
    for (std::size_t i = 0; i < options.target->size(); ++i) {
      const double u = options.target->times()[i];
      (*options.target)(i, 2, 2) = Complex(0.02, 0.01 * u);
      (*options.target)(i, 2, -2) = Complex(0.02, -0.01 * u);
    }
    set_real_mode(wanted, 2, 2, {0.02, 0.025});
  }
  const auto [rest, report, frame] = to_superrest_frame(data, 1, options);
  const auto all = poincare_charges(rest, 7);
  const Eigen::Vector3d spin =
      window_mean(all, window, [](const auto& each) { return each.dimensionless_spin(); });
  CHECK(spin.z() > 0.01);
  CHECK(spin.head<2>().norm() < 1e-9);
  CHECK(window_mean(all, window, [](const PoincareCharges& each) {
          return each.four_momentum.tail<3>();
        }).norm() < 1e-9);
  CHECK(window_mean(all, window, [](const auto& each) {
          return each.center_of_mass_charge;
        }).norm() < 1e-9);
  const Modes<0> psi = window_mean(supermomentum(rest, Supermomentum::moreschi, 4, 7), window);
  CHECK(norm(proper_part(real(psi)) - wanted) < 1e-9);
}

TEST_CASE("the strain can stand in for the shear, in a bundle known at run time") {
  const BondiData data =
      displaced_kerr({0.2, 0, 0.5}, testing::RandomElements(6).element(2, 0.01), 8);
  const Bundle with_strain(get<Psi1>(data), get<Psi2>(data), get<Psi3>(data), get<Psi4>(data),
                           Waveform<Strain>(2 * conj(get<Shear>(data))));
  const BmsElement expected = find_superrest_frame(data, 0).element;
  CHECK(distance(find_superrest_frame(with_strain, 0).element, expected) < 1e-11);
  CHECK(distance(to_superrest_frame(AnyBundle(with_strain), 0).frame.element, expected) < 1e-11);
}

TEST_CASE("the superrest solver says why it cannot go on") {
  using doctest::Contains;
  const BondiData data = displaced_kerr({0, 0, 0.5}, testing::RandomElements(6).element(2, 0.1), 8);
  CHECK_THROWS_WITH_AS(find_superrest_frame(data, 100), Contains("outside the data"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(find_superrest_frame(data, 0, {.window = TimeRange{-5, 100}}),
                       Contains("outside the data"), InsufficientData);
  CHECK_THROWS_WITH_AS(
      find_superrest_frame(data, 0, {.window = TimeRange{-5, data.times().back()}}),
      Contains("the search has reached"), InsufficientData);
  CHECK_THROWS_WITH_AS(find_superrest_frame(data, 0, {.max_iterations = 1}),
                       Contains("did not converge"), NoConvergence);
  CHECK_THROWS_WITH_AS(find_superrest_frame(data, 0, {.target = TimeSeries<0>({1, 2}, 2)}),
                       Contains("outside the target"), InsufficientData);
  CHECK_THROWS_WITH_AS(find_superrest_frame(AnyBundle({get<Psi2>(data)}), 0), Contains("lack psi1"),
                       InsufficientData);
  CHECK_THROWS_AS(find_superrest_frame(data, 9, {.window = TimeRange{-5, 5}}), InvalidArgument);
  CHECK_THROWS_AS(find_superrest_frame(data, NAN), InvalidArgument);
  CHECK_THROWS_AS(find_superrest_frame(data, 0, {.frame_ell_max = 65}), LimitExceeded);
  CHECK_THROWS_AS(find_superrest_frame(data, 0, {.frame_tolerance = 0}), InvalidArgument);
  BondiData negative = data;
  get<Psi2>(negative) *= -1;
  CHECK_THROWS_WITH_AS(find_superrest_frame(negative, 0), Contains("no rest frame"),
                       InvalidArgument);
}

TEST_CASE("the manual's superrest frame") {
  const BondiData data = displaced_kerr({0.1, 0.2, 0.2}, translation(0, {1, 0, 0}), 4);
  const auto [rest, report, frame] = to_superrest_frame(data, 10.0, {.window = TimeRange{0, 20}});
  const Eigen::Vector3d spin = dimensionless_spin(rest).front();  // along +z
  CHECK((spin - Eigen::Vector3d(0, 0, 0.3)).norm() < 1e-12);
}

TEST_CASE("a field of the wrong sign does not give a superrest frame in silence") {
  Modes<0> alpha(2);
  set_real_mode(alpha, 2, 1, 0.05);
  BondiData hole = kerr(testing::even_times(-20, 20, 2), 1, {0, 0, 0.5}, 2);
  testing::CaughtWarnings warnings;
  find_superrest_frame(transform(hole, supertranslation(alpha)).data, 0);
  CHECK(warnings.take().find("real supermomentum") == std::string::npos);

  // A magnetic shear, and the part of psi2 that cancels eth^2 conj(sigma) = sqrt(6) conj(sigma_20).
  for (const double sign : {1, -1}) {
    for (std::size_t i = 0; i < hole.times().size(); ++i) {
      get<Shear>(hole)(i, 2, 0) = Complex(0, sign * 0.01);
      get<Psi2>(hole)(i, 2, 0) = Complex(0, std::sqrt(6.0) * 0.01);
    }
    find_superrest_frame(hole, 0);
    CHECK((warnings.take().find("real supermomentum") != std::string::npos) == (sign < 0));
  }
  for (Complex& mode : get<Psi2>(hole).data()) mode = -mode;
  CHECK_THROWS_WITH_AS(find_superrest_frame(hole, 0), doctest::Contains("no rest frame"),
                       InvalidArgument);
}
