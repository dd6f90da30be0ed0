// The action of an element on points of null infinity.
#pragma once

#include <Eigen/Core>

#include "bms/group/bms_element.hpp"

namespace bms {

/// A point of future null infinity, in one observer's coordinates.
struct ScriPoint {
  /// The retarded time.
  double u = 0;
  /// Any length but zero. Results are unit vectors.
  Eigen::Vector3d direction = Eigen::Vector3d::Zero();
};

/// The old observer's coordinates for the point that the observer g calls `point`.
ScriPoint to_old_frame(const BmsElement& g, const ScriPoint& point);

/// The coordinates that the observer g has for the old observer's `point`.
ScriPoint to_new_frame(const BmsElement& g, const ScriPoint& point);

}  // namespace bms
