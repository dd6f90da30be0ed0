#include "bms/algebra/rotor.hpp"

#include <cmath>
#include <numbers>

#include "bms/algebra/unit_rotor.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace {

template <class E>
Eigen::Vector3d spatial_part(const E& vector) {
  const Multivector value = vector;
  return {value[basis::x], value[basis::y], value[basis::z]};
}

}  // namespace

void require_unit_rotor(const Rotor& rotor) { detail::clifford::require_unit(rotor); }

SpatialRotor spherical_rotor(double theta, double phi) {
  return (std::cos(phi / 2) + std::sin(phi / 2) * basis::yx) *
         (std::cos(theta / 2) + std::sin(theta / 2) * basis::xz);
}

SpatialRotor spherical_rotor(const Eigen::Vector3d& direction) {
  if (!direction.allFinite() || direction.isZero(0)) {
    detail::fail<InvalidArgument>("a direction must be finite and not zero");
  }
  return spherical_rotor(std::atan2(std::hypot(direction.x(), direction.y()), direction.z()),
                         std::atan2(direction.y(), direction.x()));
}

Eigen::Vector3d direction(const SpatialRotor& rotor) {
  return spatial_part(sandwich(rotor, basis::z));
}

Eigen::Vector3d rotate(const SpatialRotor& rotor, const Eigen::Vector3d& vector) {
  const Multivector<BladeSet::spatial_vector> v{vector.x(), vector.y(), vector.z()};
  return spatial_part(sandwich(rotor, v));
}

BoostRotor boost_rotor(const Eigen::Vector3d& velocity) {
  const double speed = velocity.norm();
  if (!(speed < 1)) {
    detail::fail<InvalidArgument>("boost speed ", speed,
                                  " is not below 1 (velocities are in units of c)");
  }
  // Half-angle formulas for the rapidity, which need no unit vector and so hold at rest too.
  const double gamma = 1 / std::sqrt((1 - speed) * (1 + speed));
  const double half_cosh = std::sqrt((gamma + 1) / 2);
  const double scale = gamma / (2 * half_cosh);
  return {half_cosh, scale * velocity.x(), scale * velocity.y(), scale * velocity.z()};
}

Eigen::Vector3d velocity(const Rotor& rotor) {
  const FourVector u = sandwich(rotor, basis::t);
  return spatial_part(u / u[basis::t]);
}

BoostThenRotation split_boost_rotation(const Rotor& rotor) {
  return detail::clifford::boost_then_rotation(rotor);
}

RotationThenBoost split_rotation_boost(const Rotor& rotor) {
  return detail::clifford::rotation_then_boost(rotor);
}

// Write frame * point = P + txyz Q with quaternions P and Q. On the null vector t + z, txyz acts
// as -yx does, so the product acts there as the quaternion S = P - Q yx, the point's spinor:
//   frame (t + n') ~frame = S (t + z) ~S = |S|^2 (t + n).
// Hence k = |S|^2, and S / |S| is the rotor. With m = rotor (x + i y) ~rotor / sqrt 2,
//   eth(k) / k = -k gamma v.m,
// and the components of k gamma v across n are twice those of ~S Q along zy and xz.
Aberrated aberrate(const Rotor& frame, const SpatialRotor& point) {
  const Rotor product = frame * point;
  const SpatialRotor q = project<BladeSet::spatial_rotor>(dual(product));
  const SpatialRotor spinor = project<BladeSet::spatial_rotor>(product) - q * basis::yx;
  const double k = (spinor * ~spinor)[basis::scalar];
  const auto across = -std::numbers::sqrt2 * (~spinor * q);
  return {spinor * (1 / std::sqrt(k)), k, {across[basis::zy], across[basis::xz]}};
}

}  // namespace bms
