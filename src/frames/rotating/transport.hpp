// Parallel transport along a curve on the sphere: the solution of dot(R) = (V x dot(V)) R / 2.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "bms/algebra/rotor.hpp"

namespace bms::detail {

/// For unit vectors V, from the shortest turn from z to the first of them.
std::vector<SpatialRotor> transported_frame(std::span<const Eigen::Vector3d> axes,
                                            std::span<const double> times);

}  // namespace bms::detail
