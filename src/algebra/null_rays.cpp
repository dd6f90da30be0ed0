#include "bms/algebra/null_rays.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "algebra/checks.hpp"
#include "bms/algebra/matrix.hpp"

namespace bms {

Aberrated aberrate(const Rotor& frame, const SpatialRotor& point, Rays rays) {
  require_unit_rotor(frame);
  require_unit_rotor(point);
  if (rays == Rays::future) return aberrate(frame, point);
  // Reflecting time turns past rays into future ones, and reverses the frame's velocity.
  return aberrate(-sandwich(basis::t, frame), point);
}

SpatialRotor aberration_rotor(const Eigen::Vector3d& velocity, const SpatialRotor& point,
                              Rays rays) {
  return aberrate(boost_rotor(velocity), point, rays).rotor * ~point;
}

double conformal_factor(const Eigen::Vector3d& velocity, const Eigen::Vector3d& direction,
                        Rays rays) {
  const double gamma = sandwich(boost_rotor(velocity), basis::t)[basis::t];
  const double along = velocity.dot(detail::clifford::unit_direction(direction));
  return 1 / (gamma * (rays == Rays::future ? 1 - along : 1 + along));
}

// For the quaternion (w, x, y, z), with lambda the spin phase,
//   w + i z = cos(theta / 2) exp(i (phi - lambda) / 2),
//   y - i x = sin(theta / 2) exp(i (phi + lambda) / 2).
SphericalAngles spherical_angles(const SpatialRotor& rotor) {
  require_unit_rotor(rotor);
  const std::complex<double> north{rotor[basis::scalar], rotor[basis::yx]};
  const std::complex<double> south{rotor[basis::xz], -rotor[basis::zy]};
  const double half_difference = std::arg(north == 0.0 ? south : north);
  const double half_sum = std::arg(south == 0.0 ? north : south);
  return {2 * std::atan2(std::abs(south), std::abs(north)),
          std::remainder(half_sum + half_difference, 2 * std::numbers::pi),
          std::remainder(half_sum - half_difference, 2 * std::numbers::pi)};
}

double spin_phase(const Rotor& frame, const SpatialRotor& point, Rays rays) {
  return spherical_angles(aberrate(frame, point, rays).rotor).spin_phase;
}

NullTetrad null_tetrad(const Rotor& rotor) {
  const Eigen::Matrix4d axes = to_lorentz_matrix(rotor) / std::numbers::sqrt2;
  Eigen::Vector4cd m;
  m.real() = axes.col(1);
  m.imag() = axes.col(2);
  return {axes.col(0) + axes.col(3), axes.col(0) - axes.col(3), m, m.conjugate()};
}

}  // namespace bms
