#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "bms/group.hpp"
#include "bms/sphere/harmonics.hpp"
#include "support/elements.hpp"

using namespace bms;
using testing::size_of;

TEST_CASE("the Poincare generators have the textbook brackets") {
  const auto e = generator_basis(1);
  enum : std::size_t { jx, jy, jz, kx, ky, kz, pt, px, py, pz };
  REQUIRE(e.size() == 10);
  CHECK(size_of(bracket(e[jx], e[jy]) - e[jz]) < 1e-15);
  CHECK(size_of(bracket(e[jx], e[ky]) - e[kz]) < 1e-15);
  CHECK(size_of(bracket(e[kx], e[ky]) + e[jz]) < 1e-15);
  CHECK(size_of(bracket(e[jz], e[px]) - e[py]) < 1e-15);
  CHECK(size_of(bracket(e[ky], e[pt]) - e[py]) < 1e-15);
  CHECK(size_of(bracket(e[kz], e[pz]) - e[pt]) < 1e-15);
  CHECK(size_of(bracket(e[kx], e[py])) < 1e-15);
  CHECK(size_of(bracket(e[pt], e[px])) == 0);
}

TEST_CASE("coordinates are those of the basis, whose harmonics are real and of mean square 1") {
  const BmsGenerator a = testing::RandomElements(30).generator(3, 1);
  const Eigen::VectorXd c = to_coordinates(a, 3);
  const auto e = generator_basis(3);
  REQUIRE(c.size() == 22);
  BmsGenerator sum;
  for (Eigen::Index i = 0; i < c.size(); ++i) sum = sum + c[i] * e.at(detail::to_size(i));
  CHECK(size_of(sum - a) < 1e-14);
  CHECK(size_of(from_coordinates(c) - a) < 1e-14);
  CHECK(to_coordinates(a, 0) == c.head(7));

  const SpatialRotor point = spherical_rotor(1.0, 0.3);
  const double envelope = std::sqrt(15.0) / 2 * std::pow(std::sin(1.0), 2);
  CHECK(std::abs(exp(e[14]).at(point).alpha - envelope * std::cos(0.6)) < 1e-15);
  CHECK(std::abs(exp(e[10]).at(point).alpha - envelope * std::sin(0.6)) < 1e-15);
}

TEST_CASE("exp follows the generator's flow on null infinity") {
  testing::RandomElements random(31);
  for (const double size : {1e-4, 0.1, 1.5}) {
    const BmsGenerator a = random.generator(4, size);
    const Harmonics harmonics(0, 4);
    const auto flow = [&](const Eigen::Vector4d& p) {
      const Eigen::Vector3d n = p.tail<3>();
      const auto point = spherical_rotor(std::acos(n.normalized().z()), std::atan2(n.y(), n.x()));
      Eigen::Vector4d rate;
      rate << harmonics.sum(a.supertranslation.data(), point).real() - a.boost.dot(n) * p[0],
          a.rotation.cross(n) + a.boost - a.boost.dot(n) * n;
      return rate;
    };
    const ScriPoint start{2.0, random.vector(1)};
    Eigen::Vector4d p;
    p << start.u, start.direction;
    constexpr int steps = 4000;
    for (int i = 0; i < steps; ++i) {  // Runge and Kutta's rule of order 4
      const Eigen::Vector4d k1 = flow(p) / steps, k2 = flow(p + k1 / 2) / steps,
                            k3 = flow(p + k2 / 2) / steps, k4 = flow(p + k3) / steps;
      p += (k1 + 2 * k2 + 2 * k3 + k4) / 6;
    }
    const ScriPoint end = to_old_frame(exp(a), start);
    CHECK(std::abs(end.u - p[0]) < 1e-12);
    CHECK((end.direction - p.tail<3>()).norm() < 1e-12);
  }
}

TEST_CASE("a steady acceleration gives the hyperbola, and a screw a helix, in two factors") {
  const BmsElement rindler = exp({Translation(2.0, {0, 0, 0}).modes(), {0, 0, 0}, {2, 0, 0}});
  CHECK(rindler.factors().size() == 2);
  CHECK(distance(rindler, translation(std::sinh(2.0), {std::cosh(2.0) - 1, 0, 0}) *
                              lorentz_boost({std::tanh(2.0), 0, 0})) < 1e-13);

  // After whole turns, only the modes with m = 0 are left.
  Modes<0> alpha = testing::RandomElements(32).real_modes(4, 1);
  const BmsElement screw = exp({alpha, {0, 0, 4 * std::numbers::pi}, {0, 0, 0}});
  Modes<0> axisymmetric(4);
  for (int ell = 0; ell <= 4; ++ell) axisymmetric(ell, 0) = alpha(ell, 0);
  CHECK(screw.factors().size() <= 2);
  CHECK(distance(screw, supertranslation(axisymmetric)) < 1e-13);
}

TEST_CASE("the commutator of two small steps is exp of the bracket") {
  testing::RandomElements random(33);
  const BmsGenerator a = random.generator(3, 1), b = random.generator(3, 1);
  constexpr double s = 1e-4;
  // The terms of third order cancel between s and -s.
  const auto loop = [&](double step) {
    return log(commutator(exp(step * a), exp(step * b)), 4).value;
  };
  CHECK(size_of((loop(s) + loop(-s)) / (2 * s * s) - bracket(a, b)) < 1e-6);
}

TEST_CASE("the adjoint action generates the conjugate, and reports what it cuts off") {
  testing::RandomElements random(34);
  const BmsElement g = random.element(3, 0.2) * random.element(2, 0.1);
  const BmsGenerator a = random.generator(3, 0.1);
  const auto [full, none] = adjoint(g, a, 24);
  CHECK(none < 1e-13);
  CHECK(distance(exp(full), conjugate(g, exp(a))) < 1e-12);

  const auto [cut, lost] = adjoint(g, a, 4);
  CHECK(lost > 1e-6);
  CHECK(std::abs(size_of(full - cut) / lost - 1) < 1e-6);
}

TEST_CASE("log undoes exp up to the edge of its range, and reports what a lower l loses") {
  testing::RandomElements random(35);
  for (const int ell_max : {1, 2, 4, 12}) {
    for (const double boost_share : {0.0, 0.5, 1.0}) {
      const double edge = 3.99 / (ell_max + 1);
      const BmsGenerator a{random.real_modes(ell_max, 1), random.vector((1 - boost_share) * edge),
                           random.vector(std::min(boost_share * edge, 0.499))};
      const auto [found, error] = log(exp(a), ell_max);
      CHECK(size_of(found - a) < 1e-12);
      CHECK(error < 1e-12);
    }
  }
  Modes<0> octupole(3);
  octupole(3, 0) = std::sqrt(4 * std::numbers::pi);
  CHECK(std::abs(log(supertranslation(octupole), 2).truncation_error - 1) < 1e-15);
}

TEST_CASE("log takes any pure Lorentz transformation, the shorter way round") {
  const BmsGenerator turn = log(rotation({0, 0, 1}, 2 * std::numbers::pi - 3), 8).value;
  CHECK((turn.rotation - Eigen::Vector3d(0, 0, -3)).norm() < 1e-14);
  const BmsGenerator kick = log(lorentz_boost({0.99, 0, 0}), 8).value;
  CHECK((kick.boost - Eigen::Vector3d(std::atanh(0.99), 0, 0)).norm() < 1e-13);
}

TEST_CASE("generators that have no meaning, or are past the limits, are refused") {
  Modes<0> alpha(2);
  alpha(2, 0) = 1;
  CHECK_THROWS_AS(log(supertranslation(alpha) * rotation({0, 0, 1}, 3.0), 2), InvalidArgument);
  CHECK_THROWS_AS(exp({alpha, {1e6, 0, 0}, {0, 0, 0}}), LimitExceeded);
  CHECK_THROWS_AS(exp({alpha, {0, 0, 0}, {1e3, 0, 0}}), InvalidArgument);
  CHECK_THROWS_AS(exp({alpha, {std::numeric_limits<double>::quiet_NaN(), 0, 0}, {0, 0, 0}}),
                  InvalidArgument);
  alpha(2, 1) = 1;
  CHECK_THROWS_AS(bracket({alpha}, {}), InvalidArgument);
  CHECK_THROWS_AS(from_coordinates(Eigen::VectorXd::Zero(6)), InvalidArgument);
  CHECK_THROWS_AS(from_coordinates(Eigen::VectorXd::Zero(11)), InvalidArgument);
  CHECK_THROWS_AS(generator_basis(-1), InvalidArgument);
  CHECK_THROWS_AS(generator_basis(basis_ell_limit + 1), LimitExceeded);
}
