#include "bms/group/action.hpp"

#include <cmath>

#include "bms/core/error.hpp"

namespace bms {
namespace {

/// The identity's map at a point that has been checked.
PointMap map_at(const ScriPoint& point) {
  const Eigen::Vector3d& n = point.direction;
  if (!std::isfinite(point.u) || !n.allFinite() || n == Eigen::Vector3d::Zero()) {
    detail::fail<InvalidArgument>("u = ", point.u, " in the direction (", n.x(), ", ", n.y(), ", ",
                                  n.z(), ") is no point of null infinity: both must be finite, ",
                                  "and the direction not zero");
  }
  return {spherical_rotor(n)};
}

ScriPoint image(const PointMap& map, double u) {
  return {u / map.k + map.alpha, direction(map.rotor)};
}

}  // namespace

ScriPoint to_old_frame(const BmsElement& g, const ScriPoint& point) {
  return image(g.at(map_at(point).rotor), point.u);
}

ScriPoint to_new_frame(const BmsElement& g, const ScriPoint& point) {
  // The map of inverse(g), without building that element for one point.
  PointMap map = map_at(point);
  for (const BmsFactor& any : g.factors()) {
    std::visit([&](const auto& factor) { detail::FactorAccess::prepend(factor.inverse(), map); },
               any);
  }
  return image(map, point.u);
}

}  // namespace bms
