// Rotors from three-vectors.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <cmath>

#include "bms/algebra/rotor.hpp"

namespace bms::detail {

/// The turn about this vector, by its length.
inline SpatialRotor turn_by(const Eigen::Vector3d& angle) {
  return exp((angle.x() * basis::zy + angle.y() * basis::xz + angle.z() * basis::yx) / 2);
}

/// The shortest turn between two unit vectors: 1 + a.b + a x b, normalised. Between z and -z it is
/// half a turn about y.
inline SpatialRotor shortest_turn(const Eigen::Vector3d& from, const Eigen::Vector3d& to) {
  const double cosine = from.dot(to);
  // These forms keep their digits when the two are nearly opposite.
  Eigen::Vector3d axis = from.cross(cosine < 0 ? Eigen::Vector3d(to + from) : to);
  double scalar = cosine < 0 ? axis.squaredNorm() / (1 - cosine) : 1 + cosine;
  if (scalar < 1e-28) {
    scalar = 0;
    axis =
        from.cross(std::abs(from.x()) < 0.5 ? Eigen::Vector3d::UnitX() : Eigen::Vector3d::UnitY());
  }
  return quaternion(scalar, axis.x(), axis.y(), axis.z()) *
         (1 / std::sqrt(scalar * scalar + axis.squaredNorm()));
}

}  // namespace bms::detail
