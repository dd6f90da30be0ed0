#include "transform/geometry/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace bms::detail {
namespace {

double radius(const Ring& ring) { return 2 * ring.cosine * ring.sine; }

SpatialRotor tilt_of(const Ring& ring) { return quaternion(ring.cosine, 0, ring.sine, 0); }

Index quads_at(MeshSize size, double ring_radius) {
  const int most = size.most_quads();
  if (!size.pole_size) return most;
  const double least = *size.pole_size / 4.0;
  return std::min<Index>(most, std::lround(std::ceil(least + (most - least) * ring_radius)));
}

/// The rotor that carries the meridian to each point of a ring.
std::vector<SpatialRotor> turns_of(Index quads, const MeshAxis& axis) {
  if (axis.symmetric) return {reverse(axis.after)};
  std::vector<SpatialRotor> turns;
  for (const double angle : quad_angles(quads)) {
    for (Index corner = 0; corner < 4; ++corner) {
      turns.emplace_back(reverse(axis.after) *
                         spherical_rotor(0, FourierTable::angle(angle, corner)));
    }
  }
  return turns;
}

}  // namespace

MeshAxis::MeshAxis(const Rotor& rotor, const std::optional<Eigen::Vector3d>& symmetry)
    : symmetric(symmetry.has_value()) {
  const BoostThenRotation parts = split_boost_rotation(rotor);
  const Eigen::Vector3d direction = symmetry.value_or(velocity(rotor));
  turned = direction.norm() > 0;
  if (turned) before = spherical_rotor(direction);
  boost = reverse(before) * parts.boost * before;
  after = reverse(before) * parts.rotation;
}

MeshAxis MeshAxis::aimed(const Eigen::Vector3d& direction) const {
  MeshAxis other = *this;
  other.aim = aberrate(reverse(boost), reverse(before) * spherical_rotor(direction)).rotor;
  other.after = reverse(other.aim) * after;
  return other;
}

Ring old_ring(const Rotor& boost, const Ring& ring) {
  const SpatialRotor old = aberrate(boost, tilt_of(ring)).rotor;
  return {old[basis::scalar], old[basis::xz], 0};
}

std::vector<double> quad_angles(Index quads) {
  std::vector<double> angles;
  for (Index odd = 1; odd < 2 * quads; odd += 2) {
    angles.push_back(std::numbers::pi * static_cast<double>(odd) / static_cast<double>(4 * quads));
  }
  return angles;
}

Mesh::Mesh(const BmsElement& g, const MeshAxis& about, MeshSize size, std::vector<Ring> nodes)
    : axis(about),
      axial(axis.symmetric),
      rings(size.rings),
      widest(axial ? 1 : 4 * Index{size.most_quads()}),
      new_rings(std::move(nodes)) {
  u.reserve(to_size(rings * widest));
  x.reserve(u.capacity());
  k.reserve(u.capacity());
  eth2_alpha.reserve(u.capacity());
  std::vector<SpatialRotor> turns;
  for (Ring& ring : new_rings) {
    old_rings.push_back(size.aim ? ring : old_ring(axis.boost, ring));
    const Index quads = quads_at(size, std::max(radius(ring), radius(old_rings.back())));
    if (std::ssize(turns) != 4 * quads) turns = turns_of(quads, axis);
    const SpatialRotor tilt = tilt_of(ring);
    for (const SpatialRotor& turn : turns) {
      const PointMap map = g.at(turn * tilt);
      u.push_back({1 / map.k, map.alpha});
      x.push_back({map.eth_log_k / map.k, -map.eth_alpha});
      largest_alpha = std::max(largest_alpha, std::abs(map.alpha));
      k.push_back(map.k);
      eth2_alpha.push_back(map.eth2_alpha);
    }
    ring.weight /= static_cast<double>(turns.size());
    starts.push_back(std::ssize(u));
  }
}

std::vector<Jet> Mesh::jets(const BmsElement& g) const {
  const AlphaJet jet(g);
  std::vector<Jet> all;
  all.reserve(u.size());
  for (Index ring = 0; ring < rings; ++ring) {
    const SpatialRotor tilt = tilt_of(new_rings[to_size(ring)]);
    for (const SpatialRotor& turn : turns_of(size(ring) / 4, axis))
      all.push_back(jet.at(turn * tilt));
  }
  return all;
}

std::pair<double, double> Mesh::old_times(Index first, Index last, double new_time) const {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (Index point = start(first); point < start(last); ++point) {
    const double time = new_time * u[to_size(point)].rate + u[to_size(point)].offset;
    low = std::min(low, time);
    high = std::max(high, time);
  }
  return {low, high};
}

}  // namespace bms::detail
