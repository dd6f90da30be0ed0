// The trigonometric formulas of arXiv:1509.00862, in Eigen's quaternions, are the reference here.
#include "bms/algebra/null_rays.hpp"

#include <doctest/doctest.h>

#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "support/multivectors.hpp"

namespace {

using namespace bms;
using std::numbers::pi;
using testing::gap;

Eigen::Vector3d radial(double theta, double phi) {
  return {std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta)};
}

/// (theta + i phi) / sqrt 2, from the standard unit tangent vectors.
Eigen::Vector3cd standard_m(double theta, double phi) {
  const std::complex<double> i{0, 1};
  return (radial(theta + pi / 2, phi) + i * radial(pi / 2, phi + pi / 2)) / std::numbers::sqrt2;
}

/// B' = exp((Theta' - Theta) / 2 about n' x v), with tan(Theta / 2) = exp(-+rapidity) tan(Theta' /
/// 2).
SpatialRotor trigonometric_aberration(const Eigen::Vector3d& v, const Eigen::Vector3d& n,
                                      Rays rays) {
  const double rapidity = std::atanh(v.norm()) * (rays == Rays::future ? 1 : -1);
  const double moving = std::atan2(n.cross(v).norm(), n.dot(v));
  const double resting = 2 * std::atan(std::exp(-rapidity) * std::tan(moving / 2));
  return to_rotor(Eigen::Quaterniond(Eigen::AngleAxisd(moving - resting, n.cross(v).normalized())));
}

}  // namespace

TEST_CASE("the rotor of (theta, phi) carries the standard tetrad") {
  const SpatialRotor rotor = spherical_rotor(0.7, 2.1);
  CHECK((direction(rotor) - radial(0.7, 2.1)).norm() < 1e-15);
  const NullTetrad tetrad = null_tetrad(rotor);
  CHECK((tetrad.m.tail<3>() - standard_m(0.7, 2.1)).norm() < 1e-15);
  CHECK((tetrad.l.tail<3>() / tetrad.l[0] - radial(0.7, 2.1)).norm() < 1e-15);
}

TEST_CASE("a null tetrad has l.n = -1, m.mbar = 1, and no other products") {
  const auto [l, n, m, mbar] = null_tetrad(testing::arbitrary_rotor(1));
  Eigen::Matrix4cd legs;
  legs << l.cast<std::complex<double>>(), n.cast<std::complex<double>>(), m, mbar;
  const Eigen::Matrix4cd products =
      legs.transpose() * Eigen::Vector4cd{-1, 1, 1, 1}.asDiagonal() * legs;
  const Eigen::Matrix4cd expected{{0, -1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}};
  CHECK((products - expected).norm() < 1e-13);
}

TEST_CASE("aberration agrees with the paper's angles, conformal factor and spin phase") {
  const SpatialRotor turn = normalized(quaternion(1, 2, 3, 4));
  for (const Rays rays : {Rays::future, Rays::past}) {
    for (const double speed : {1e-8, 0.5, 0.99}) {
      for (const double theta : {0.0, 0.4, 1.9, pi}) {
        const Eigen::Vector3d v = speed * radial(1.1, -0.6);
        const SpatialRotor point = spherical_rotor(theta, 2.3);
        const SpatialRotor expected = trigonometric_aberration(v, direction(turn * point), rays);
        CHECK(gap(aberration_rotor(v, turn * point, rays), expected) < 1e-14);

        const Rotor frame = boost_rotor(v) * turn;
        const Aberrated old = aberrate(frame, point, rays);
        CHECK(gap(old.rotor, expected * turn * point) < 1e-14);
        const Eigen::Vector3d n = direction(old.rotor);
        const double k =
            std::sqrt(1 - speed * speed) / (1 - (rays == Rays::future ? 1 : -1) * v.dot(n));
        CHECK(old.k == doctest::Approx(k).epsilon(1e-13));
        CHECK(conformal_factor(v, 2 * n, rays) == doctest::Approx(k).epsilon(1e-13));

        const Eigen::Vector3cd m = standard_m(std::acos(n.z()), std::atan2(n.y(), n.x()));
        const std::complex<double> phase = std::polar(1.0, spin_phase(frame, point, rays));
        CHECK((null_tetrad(old.rotor).m.tail<3>() - phase * m).norm() < 1e-13);
      }
    }
  }
}

TEST_CASE("rays along the velocity keep their direction, and shift by the Doppler factor") {
  const BoostRotor boost = boost_rotor({0, 0, 0.6});
  const Aberrated ahead = aberrate(boost, 1.0);
  const Aberrated behind = aberrate(boost, basis::xz);
  CHECK(gap(ahead.rotor, 1) < 1e-15);
  CHECK(gap(behind.rotor, basis::xz) < 1e-15);
  CHECK(ahead.k == doctest::Approx(2).epsilon(1e-15));
  CHECK(behind.k == doctest::Approx(0.5).epsilon(1e-15));
  CHECK(ahead.eth_log_k == 0.0);
}

TEST_CASE("eth_log_k is -(d/dtheta + i / sin(theta) d/dphi) log k / sqrt 2, with its spin phase") {
  const Rotor frame = testing::arbitrary_rotor(2);
  const Aberrated old = aberrate(frame, spherical_rotor(0.9, -2.0));
  const SphericalAngles at = spherical_angles(old.rotor);
  const auto log_k = [&](double along_theta, double along_phi) {
    return -std::log(1 - velocity(frame).dot(radial(at.theta + along_theta, at.phi + along_phi)));
  };
  const double h = 1e-5;
  const std::complex<double> gradient{(log_k(h, 0) - log_k(-h, 0)) / (2 * h),
                                      (log_k(0, h) - log_k(0, -h)) / (2 * h * std::sin(at.theta))};
  const std::complex<double> expected =
      -gradient / std::numbers::sqrt2 * std::polar(1.0, at.spin_phase);
  CHECK(std::abs(expected) > 0.1);
  CHECK(std::abs(old.eth_log_k - expected) < 1e-8);
}

TEST_CASE("spherical angles come back from their rotor, next to the poles too") {
  for (const double theta : {1e-200, 1e-10, 1.3, pi - 1e-10}) {
    const auto angles =
        spherical_angles(-spherical_rotor(theta, -2.9) * exp(1.4 * basis::x * basis::y));
    CHECK(angles.theta / theta == doctest::Approx(1).epsilon(1e-14));
    CHECK(angles.phi == doctest::Approx(-2.9).epsilon(1e-14));
    CHECK(angles.spin_phase == doctest::Approx(2.8).epsilon(1e-14));
  }
  const SphericalAngles north = spherical_angles(exp(0.2 * basis::yx));
  const SphericalAngles south = spherical_angles(exp(0.2 * basis::yx) * basis::xz);
  for (const SphericalAngles& pole : {north, south}) {
    CHECK(pole.phi == doctest::Approx(0.4));
    CHECK(pole.spin_phase == 0);
  }
}

TEST_CASE("the functions of null rays refuse bad arguments") {
  CHECK_THROWS_AS(aberrate(2.0, 1.0, Rays::past), InvalidArgument);
  CHECK_THROWS_AS(aberration_rotor({0, 0, 0.1}, quaternion(1, 2, 3, 4)), InvalidArgument);
  CHECK_THROWS_AS(conformal_factor({0, 0, 1}, {1, 0, 0}), InvalidArgument);
  CHECK_THROWS_AS(conformal_factor({0, 0, 0.1}, {0, 0, 0}), InvalidArgument);
}
