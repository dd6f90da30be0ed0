// Tests of arguments that several of the algebra's files share.
#pragma once

#include <Eigen/Core>
#include <cmath>

#include "bms/algebra/unit_rotor.hpp"
#include "bms/core/error.hpp"

namespace bms::detail::clifford {

inline Eigen::Vector3d unit_direction(const Eigen::Vector3d& direction) {
  const double length = std::hypot(direction.x(), direction.y(), direction.z());
  if (!direction.allFinite() || !std::isnormal(length)) {
    fail<InvalidArgument>("a direction must be finite and not zero");
  }
  return direction / length;
}

}  // namespace bms::detail::clifford
