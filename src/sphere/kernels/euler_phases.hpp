// Euler angles of a rotor, held as phases, which needs no trigonometry and is regular at the poles.
#pragma once

#include <cmath>

#include "bms/algebra/rotor.hpp"
#include "bms/core/error.hpp"
#include "core/plain_product.hpp"

namespace bms::detail {

/// R = exp(phi z/2) exp(theta y/2) exp(psi z/2). The norm of R is ignored.
struct EulerPhases {
  Complex phi;    // exp(i phi)
  Complex psi;    // exp(i psi)
  double cosine;  // cos(theta/2)
  double sine;    // sin(theta/2)
};

inline EulerPhases euler_phases(const SpatialRotor& rotor) {
  // w + i z = cos(theta/2) exp(i (psi + phi)/2)  and  y + i x = sin(theta/2) exp(i (psi - phi)/2).
  const Eigen::Quaterniond q = to_quaternion(rotor);
  const double a = std::sqrt(q.w() * q.w() + q.z() * q.z());
  const double b = std::sqrt(q.y() * q.y() + q.x() * q.x());
  const double norm = std::sqrt(a * a + b * b);
  if (!std::isfinite(norm) || norm < 1e-100) {
    fail<InvalidArgument>("a rotor on the sphere must be finite and not zero");
  }
  // At a pole one of the phases is arbitrary. Squares below 1e-300 have lost their precision.
  const Complex sum = a > 1e-150 ? Complex(q.w(), q.z()) / a : 1.0;
  const Complex difference = b > 1e-150 ? Complex(q.y(), q.x()) / b : sum;
  return {plain_product(sum, std::conj(difference)), plain_product(sum, difference), a / norm,
          b / norm};
}

}  // namespace bms::detail
