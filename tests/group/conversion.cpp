#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <variant>

#include "bms/group.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "bms/sphere/grid.hpp"
#include "bms/sphere/wigner.hpp"
#include "support/elements.hpp"

using namespace bms;
using detail::root_mean_square;

TEST_CASE("the three parameters come back as they went in") {
  testing::RandomElements random(20);
  FrameParameters given = random.parameters(4, 0.5);
  given.supertranslation(0, 0) = 1e6;
  const auto [found, error] = to_parameters(to_element(given), 4);
  CHECK(std::ranges::equal(found.supertranslation.data(), given.supertranslation.data()));
  CHECK((found.velocity - given.velocity).norm() < 1e-15);
  CHECK(to_quaternion(found.rotation).isApprox(to_quaternion(given.rotation), 1e-15));
  CHECK(error == 0);
}

TEST_CASE("the standard form has the velocity in the rotated axes") {
  const auto turn = rotation({0, 0, 1}, std::numbers::pi / 2);
  const BmsElement form = to_standard_form(lorentz_boost({0.3, 0, 0}) * turn, 2).value;
  const Eigen::Vector3d v = std::get<LorentzBoost>(form.factors().back()).velocity();
  CHECK((v - Eigen::Vector3d(0, -0.3, 0)).norm() < 1e-15);
}

TEST_CASE("a rotation turns a supertranslation by Wigner's matrices") {
  testing::RandomElements random(21);
  const Modes<0> alpha = random.real_modes(6, 1);
  const SpatialRotor turn = random.rotor();
  const auto [modes, error] = total_supertranslation(rotation(turn) * supertranslation(alpha), 6);
  CHECK(root_mean_square(modes - rotate_frame(alpha, ~turn)) < 1e-14);
  CHECK(error < 1e-14);
}

TEST_CASE("a moving observer's wait is a translation along its world line") {
  const auto [alpha, error] =
      total_supertranslation(lorentz_boost({0, 0.6, 0}) * translation(4.0), 3);
  const Translation shift = translation_part(alpha);
  CHECK(std::abs(shift.dt() - 5) < 1e-14);
  CHECK((shift.dx() - Eigen::Vector3d(0, 3, 0)).norm() < 1e-14);
  CHECK(root_mean_square(proper_part(alpha)) == 0);
  CHECK(error == 0);
}

TEST_CASE("a function is the sum of its translation and proper parts") {
  const Modes<0> alpha = testing::RandomElements(22).real_modes(3, 1);
  CHECK(root_mean_square(translation_part(alpha).modes() + proper_part(alpha) - alpha) < 1e-15);
  CHECK(proper_part(alpha)(1, -1) == 0.0);
  CHECK(proper_part(alpha)(2, -2) == alpha(2, -2));
}

TEST_CASE("a boosted quadrupole has the modes of its closed form, and the error is their tail") {
  // Along z, alpha(z) = gamma (1 - v z) Y20(z'), with z' = (z - v) / (1 - v z).
  constexpr double v = 0.8, gamma = 1 / 0.6;
  const auto y = [](unsigned ell, double z) {
    double before = 0, value = 1;
    for (unsigned n = 0; n < ell; ++n) {
      before = std::exchange(value, ((2 * n + 1) * z * value - n * before) / (n + 1));
    }
    return std::sqrt((2 * ell + 1) / (4 * std::numbers::pi)) * value;
  };
  const Grid rings = Grid::gauss_legendre(100, 1);
  const auto mode = [&](unsigned ell) {
    double sum = 0;
    for (int j = 0; j < rings.rings(); ++j) {
      const double z = std::cos(rings.theta(j));
      sum += rings.weight(j) * y(ell, z) * gamma * (1 - v * z) * y(2, (z - v) / (1 - v * z));
    }
    return sum;
  };

  Modes<0> quadrupole(2);
  quadrupole(2, 0) = 1;
  for (const int ell_max : {0, 3, 12, 30}) {
    const auto [alpha, error] =
        total_supertranslation(lorentz_boost({0, 0, v}) * supertranslation(quadrupole), ell_max);
    double tail = 0;
    for (int ell = 0; ell < 60; ++ell) {
      const double expected = mode(static_cast<unsigned>(ell));
      if (ell <= ell_max) CHECK(std::abs(alpha(ell, 0) - expected) < 1e-13);
      if (ell > ell_max) tail += expected * expected;
    }
    CHECK(std::abs(error / std::sqrt(tail / (4 * std::numbers::pi)) - 1) < 1e-5);
  }
}

TEST_CASE("the reported error is the distance to the converted element") {
  testing::RandomElements random(23);
  const BmsElement g = random.element(5, 0.3) * random.element(4, 0.2);
  for (const int ell_max : {1, 4, 10}) {
    const auto [frame, error] = to_parameters(g, ell_max);
    CHECK(error > 1e-7);
    CHECK(std::abs(distance(g * inverse(to_element(frame))) / error - 1) < 1e-6);
  }
  CHECK(approximately_equal(g, to_standard_form(g, 32).value, 1e-12));
}

TEST_CASE("the distance is the angle, the rapidity, or the root mean square of alpha") {
  CHECK(distance(BmsElement()) == 0);
  CHECK(std::abs(distance(rotation({1, 2, 3}, 1e-12)) - 1e-12) < 1e-26);
  CHECK(std::abs(distance(rotation({1, 2, 3}, 2 * std::numbers::pi - 0.5)) - 0.5) < 1e-15);
  CHECK(std::abs(distance(lorentz_boost({0.6, 0, 0})) - std::numbers::ln2) < 1e-15);
  CHECK(std::abs(distance(translation(1.0, {0, 0, 3})) - 2) < 1e-15);
  CHECK_FALSE(approximately_equal(translation(1.0), translation(1.0 + 1e-9)));
  CHECK(approximately_equal(translation(1.0), translation(1.0 + 1e-9), 1e-8));
}

TEST_CASE("an expansion past the limits is refused") {
  CHECK_THROWS_AS(to_parameters({}, -1), InvalidArgument);
  CHECK_THROWS_AS(to_parameters({}, expansion_ell_limit + 1), LimitExceeded);
}
