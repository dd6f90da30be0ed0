#include "transform/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace bms::detail {

BoostAxis::BoostAxis(const Rotor& rotor) {
  const BoostThenRotation parts = split_boost_rotation(rotor);
  const Eigen::Vector3d v = velocity(rotor);
  moving = v.norm() > 0;
  if (moving) {
    before = spherical_rotor(std::atan2(std::hypot(v.x(), v.y()), v.z()), std::atan2(v.y(), v.x()));
  }
  boost = reverse(before) * parts.boost * before;
  after = reverse(before) * parts.rotation;
}

Mesh::Mesh(const BmsElement& g, const BoostAxis& axis, int ring_count)
    : rings(ring_count),
      ring_size(4 * Index{quads_in_ring(ring_count)}),
      new_rings(rings_of(Grid::gauss_legendre(ring_count, 4 * quads_in_ring(ring_count)))) {
  std::vector<SpatialRotor> turns;
  for (int quad = 0; quad < quads_in_ring(ring_count); ++quad) {
    quad_angles.push_back((2 * quad + 1) * std::numbers::pi / static_cast<double>(ring_size));
    for (Index corner = 0; corner < 4; ++corner) {
      const double phi = FourierTable::angle(quad_angles.back(), corner);
      turns.emplace_back(reverse(axis.after) * spherical_rotor(0, phi));
    }
  }
  alpha.reserve(to_size(rings * ring_size));
  eth_alpha.reserve(alpha.capacity());
  eth2_alpha.reserve(alpha.capacity());
  for (const Ring& ring : new_rings) {
    const SpatialRotor tilt = quaternion(ring.cosine, 0, ring.sine, 0);
    for (const SpatialRotor& turn : turns) {
      const PointMap map = g.at(turn * tilt);
      alpha.push_back(map.alpha);
      eth_alpha.push_back(map.eth_alpha);
      eth2_alpha.push_back(map.eth2_alpha);
    }
    const Aberrated old = aberrate(axis.boost, tilt);
    old_rings.push_back({old.rotor[basis::scalar], old.rotor[basis::xz], 0});
    const auto [low, high] = std::minmax_element(alpha.end() - ring_size, alpha.end());
    shared.push_back({old.k, old.eth_log_k, *low, *high});
  }
}

std::pair<double, double> Mesh::old_times(Index first, Index last, double earliest,
                                          double latest) const {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const Shared& ring : std::span(shared).subspan(to_size(first), to_size(last - first))) {
    low = std::min(low, earliest / ring.k + ring.lowest_alpha);
    high = std::max(high, latest / ring.k + ring.highest_alpha);
  }
  return {low, high};
}

}  // namespace bms::detail
