#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "bms/algebra/log.hpp"
#include "bms/algebra/matrix.hpp"
#include "support/multivectors.hpp"

namespace {

using namespace bms;
using std::numbers::pi;
using testing::arbitrary, testing::arbitrary_rotor, testing::gap;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
const Bivector null_plane = (basis::t + basis::z) ^ (0.6 * basis::x - 1.7 * basis::y);

}  // namespace

TEST_CASE("a quaternion rotates as it does in Eigen") {
  const Eigen::Quaterniond q = Eigen::Quaterniond(1, 2, 3, 4).normalized();
  const Eigen::Quaterniond p(Eigen::AngleAxisd(0.5, Eigen::Vector3d::UnitZ()));
  const Eigen::Vector3d v{0.3, -1.1, 0.7};
  CHECK(gap(to_rotor(q), normalized(quaternion(1, 2, 3, 4))) < 1e-15);
  CHECK(gap(to_rotor(p), exp(0.25 * (basis::y ^ basis::x))) < 1e-15);
  CHECK((rotate(to_rotor(q), v) - q * v).norm() < 1e-15);
  CHECK(to_quaternion(to_rotor(q) * to_rotor(p)).isApprox(q * p, 1e-15));
}

TEST_CASE("a boost is the paper's exp(-rapidity t / 2), and gives back its velocity") {
  for (const double speed : {0.0, 1e-200, 1e-9, 0.3, 0.999999}) {
    const Eigen::Vector3d v = speed * Eigen::Vector3d{0.6, 0, -0.8};
    const auto rapidity = std::atanh(speed) * (0.6 * basis::x - 0.8 * basis::z);
    CHECK(gap(boost_rotor(v), exp(-rapidity * basis::t / 2)) <= 1e-15 / std::pow(1 - speed, 1.25));
    CHECK((velocity(boost_rotor(v)) - v).cwiseAbs().maxCoeff() <= 1e-15 * speed);
  }
}

TEST_CASE("a speed that is not below 1 is refused") {
  CHECK_THROWS_WITH_AS(boost_rotor({0, 1.2, 0}),
                       "boost speed 1.2 is not below 1 (velocities are in units of c)",
                       InvalidArgument);
  CHECK_THROWS_AS(boost_rotor({1, 0, 0}), InvalidArgument);
  CHECK_THROWS_AS(boost_rotor({0, 0, not_a_number}), InvalidArgument);
}

TEST_CASE("two perpendicular boosts leave Wigner's rotation") {
  const double gamma1 = 1 / std::sqrt(1 - 0.6 * 0.6);
  const double gamma2 = 1 / std::sqrt(1 - 0.8 * 0.8);
  const double angle = std::acos((gamma1 + gamma2) / (1 + gamma1 * gamma2));
  const Rotor both = boost_rotor({0.6, 0, 0}) * boost_rotor({0, 0.8, 0});
  const auto [boost, rotation] = split_boost_rotation(both);
  CHECK(gap(rotation, exp(-angle / 2 * basis::yx)) < 1e-15);
  CHECK(gap(boost, boost_rotor({0.6, 0.8 / gamma1, 0})) < 1e-15);
  const RotationThenBoost other = split_rotation_boost(both);
  CHECK(gap(other.rotation, rotation) == 0);
  CHECK(gap(other.boost, boost_rotor({0.6 / gamma2, 0.8, 0})) < 1e-15);
}

TEST_CASE("a null bivector has exp N = 1 + N, and nearly null ones come close") {
  const Bivector exact = (basis::t + basis::z) ^ (2 * basis::x);
  CHECK(exp(exact) == 1 + exact);
  CHECK(log(1 + exact) == exact);
  for (const double size : {0.0, 1e-20, 1e-12, 1e-6}) {
    const Bivector near = null_plane + size * arbitrary<BladeSet::bivector>(1);
    CHECK(gap(exp(near), 1 + null_plane) < 10 * size + 1e-15);
    CHECK(gap(log(exp(near)), near) < 1e-14);
  }
}

TEST_CASE("minus a null rotation has no logarithm, even when rounding hides that it is null") {
  const Rotor null_turn = sandwich(spherical_rotor(0.7, 1.9), Rotor(1 + null_plane));
  CHECK_THROWS_WITH_AS(log(-null_turn), doctest::Contains("minus a null"), InvalidArgument);
}

TEST_CASE("log keeps its relative accuracy near the identity") {
  CHECK(log(Rotor{1.0}) == 0);
  const Bivector plane = arbitrary<BladeSet::bivector>(2);
  for (const double size : {1e-2, 1e-5, 1e-9, 1e-17, 1e-200}) {
    CHECK(gap(log(exp(size * plane)) / size, plane) < 2e-15);
  }
}

TEST_CASE("log and sqrt hold near a half turn and near a full turn") {
  const auto plane = 0.6 * basis::zy + 0.8 * basis::yx;
  for (const double angle : {pi - 1e-9, pi, pi + 1e-9, 2 * pi - 1e-4, 2 * pi - 1e-12}) {
    const SpatialRotor turn = exp(angle / 2 * plane);
    CHECK(gap(log(turn), angle / 2 * plane) < 2e-15);
    const SpatialRotor root = sqrt(turn);
    CHECK(gap(root, exp(angle / 4 * plane)) < 2e-15);
    for (const double rapidity : {1e-13, 0.5}) {
      const Bivector screw = (angle + rapidity * basis::txyz) / 2 * plane;
      CHECK(gap(log(exp(screw)), screw) < 4e-15);
    }
  }
  CHECK(gap(log(-1 + 1e-200 * basis::xz), pi * basis::xz) < 1e-15);
  CHECK(gap(exp(log(Rotor{-1.0})), -1) < 1e-15);
}

TEST_CASE("log of a fast boost is its rapidity") {
  for (const double rapidity : {-20.0, 5.0, 20.0}) {
    CHECK(gap(log(exp(rapidity / 2 * basis::ty)), rapidity / 2 * basis::ty) < 1e-14);
  }
}

TEST_CASE("log refuses what has no logarithm of its kind") {
  const BoostRotor boost = boost_rotor({0.1, 0.2, 0.3});
  CHECK_THROWS_AS(log(-boost), InvalidArgument);
  CHECK(gap(exp(log(Rotor(-boost))), -boost) < 2e-15);
  CHECK_THROWS_AS(log(-1 - ((basis::t + basis::z) ^ basis::x)), InvalidArgument);
  CHECK_THROWS_AS(log(2 * boost), InvalidArgument);
}

TEST_CASE("interpolation is Eigen's slerp for rotations, and linear in rapidity for boosts") {
  const SpatialRotor a = normalized(quaternion(1, 2, 3, 4));
  for (const SpatialRotor& b : {spherical_rotor(1, 2), SpatialRotor(-spherical_rotor(1, 2))}) {
    const SpatialRotor between = interpolate(a, b, 0.3);
    CHECK(gap(between, to_rotor(to_quaternion(a).slerp(0.3, to_quaternion(b)))) < 1e-15);
  }
  CHECK(gap(interpolate(exp(basis::tx), exp(3 * basis::tx), 0.25), exp(1.5 * basis::tx)) < 1e-13);
  CHECK_THROWS_AS(interpolate(2 * a, a / 2, 0.5), InvalidArgument);
}

TEST_CASE("normalized removes a complex factor of any size") {
  const Rotor rotor = arbitrary_rotor(4);
  for (const double size : {1e-200, 1.0, 1e200}) {
    CHECK(gap(normalized(size * (2 + 0.5 * basis::txyz) * rotor), rotor) < 4e-15);
  }
  CHECK_THROWS_AS(normalized(SpatialRotor{}), InvalidArgument);
  CHECK_THROWS_AS(normalized(quaternion(1, 0, not_a_number, 0)), InvalidArgument);
  CHECK_THROWS_AS(normalized(Rotor(1 + basis::tx)), InvalidArgument);
}

TEST_CASE("only finite rotors of unit norm pass as rotors") {
  CHECK_NOTHROW(require_unit_rotor(arbitrary_rotor(1) * exp(10 * basis::tx)));
  CHECK_THROWS_AS(require_unit_rotor(quaternion(1, 1e-4, 0, 0)), InvalidArgument);
  CHECK_THROWS_AS(require_unit_rotor(exp(0.1 * basis::txyz)), InvalidArgument);
  CHECK_THROWS_AS(require_unit_rotor(1e8 * (1 + basis::tx)), InvalidArgument);
  CHECK_THROWS_AS(require_unit_rotor(not_a_number), InvalidArgument);
  CHECK_THROWS_AS(require_unit_rotor(std::numeric_limits<double>::infinity()), InvalidArgument);
}

TEST_CASE("the Lorentz matrix of a boost is the textbook's") {
  const Eigen::Matrix4d expected{
      {1.25, 0.75, 0, 0}, {0.75, 1.25, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
  CHECK((to_lorentz_matrix(boost_rotor({0.6, 0, 0})) - expected).norm() < 1e-15);
  CHECK(gap(from_lorentz_matrix(expected), boost_rotor({0.6, 0, 0})) < 1e-15);
}

TEST_CASE("half turns and fast boosts come back from their Lorentz matrices") {
  for (const Rotor& rotor : {Rotor(basis::zy), Rotor(basis::xz), Rotor(basis::yx),
                             Rotor(arbitrary_rotor(2) * exp(6 * basis::ty) * arbitrary_rotor(3))}) {
    const Eigen::Matrix4d matrix = to_lorentz_matrix(rotor);
    const Rotor back = from_lorentz_matrix(matrix);
    CHECK(std::min(gap(back, rotor), gap(back, -rotor)) < 1e-15 * std::pow(matrix(0, 0), 1.5));
  }
}

TEST_CASE("matrices outside the groups are refused") {
  for (const Eigen::Vector4d& diagonal :
       {Eigen::Vector4d{1, -1, -1, -1}, Eigen::Vector4d{-1, 1, 1, 1}, Eigen::Vector4d{1, 1, 1, -1},
        Eigen::Vector4d{-1, -1, -1, -1}, Eigen::Vector4d{2, 2, 2, 2}, Eigen::Vector4d{0, 0, 0, 0},
        Eigen::Vector4d{1, 1, 1.001, 0.999}, Eigen::Vector4d{1, 1, not_a_number, 1}}) {
    CHECK_THROWS_AS(from_lorentz_matrix(diagonal.asDiagonal()), InvalidArgument);
  }
  CHECK_THROWS_AS(from_sl2c(2 * Eigen::Matrix2cd::Identity()), InvalidArgument);
}

TEST_CASE("SL(2,C) acts on Hermitian matrices as the rotor does on vectors") {
  const auto hermitian = [](const FourVector& v) {
    const auto [t, x, y, z] = v.components;
    return Eigen::Matrix2cd{{t + z, std::complex(x, y)}, {std::complex(x, -y), t - z}};
  };
  const Rotor rotor = arbitrary_rotor(5);
  const FourVector v = arbitrary<BladeSet::vector>(6);
  const Eigen::Matrix2cd m = to_sl2c(rotor);
  CHECK((m * hermitian(v) * m.adjoint() - hermitian(sandwich(rotor, v))).norm() < 1e-14);
}

TEST_CASE("the stereographic coordinate is exp(i phi) cot(theta / 2), up to the poles") {
  for (const double theta : {1e-9, 0.7, 2.5, pi - 1e-3}) {
    const std::complex<double> zeta = std::polar(1 / std::tan(theta / 2), 0.4);
    const Eigen::Vector3d n = direction(spherical_rotor(theta, 0.4));
    CHECK(std::abs(to_stereographic(3 * n) / zeta - 1.0) < 1e-15);
    CHECK((from_stereographic(zeta) - n).norm() < 1e-15);
  }
  const std::complex<double> north = to_stereographic({0, 0, 1});
  CHECK(std::isinf(north.real()));
  CHECK(from_stereographic(north) == Eigen::Vector3d::UnitZ());
  CHECK(std::abs(moebius(spherical_rotor(pi / 2, 0), north) - 1.0) < 1e-15);
  CHECK(std::isinf(moebius(basis::xz, 0.0).real()));
  CHECK_THROWS_AS(to_stereographic({0, 0, 0}), InvalidArgument);
  CHECK_THROWS_AS(from_stereographic(not_a_number), InvalidArgument);
}
