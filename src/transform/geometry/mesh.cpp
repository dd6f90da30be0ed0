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
  const int most = quads_in_ring(size.rings);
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

std::vector<double> quad_angles(Index quads) {
  std::vector<double> angles;
  for (Index odd = 1; odd < 2 * quads; odd += 2) {
    angles.push_back(std::numbers::pi * static_cast<double>(odd) / static_cast<double>(4 * quads));
  }
  return angles;
}

Mesh::Mesh(const BmsElement& g, const MeshAxis& axis, MeshSize size)
    : axial(axis.symmetric),
      rings(size.rings),
      widest(axial ? 1 : 4 * Index{quads_in_ring(size.rings)}),
      new_rings(rings_of(Grid::gauss_legendre(size.rings, 1))) {
  alpha.reserve(to_size(rings * widest));
  eth_alpha.reserve(alpha.capacity());
  eth2_alpha.reserve(alpha.capacity());
  std::vector<SpatialRotor> turns;
  for (Ring& ring : new_rings) {
    const SpatialRotor tilt = tilt_of(ring);
    const Aberrated old = aberrate(axis.boost, tilt);
    old_rings.push_back({old.rotor[basis::scalar], old.rotor[basis::xz], 0});

    const Index quads = quads_at(size, std::max(radius(ring), radius(old_rings.back())));
    if (std::ssize(turns) != 4 * quads) turns = turns_of(quads, axis);
    for (const SpatialRotor& turn : turns) {
      const PointMap map = g.at(turn * tilt);
      alpha.push_back(map.alpha);
      eth_alpha.push_back(map.eth_alpha);
      eth2_alpha.push_back(map.eth2_alpha);
    }
    ring.weight /= static_cast<double>(turns.size());
    const auto [low, high] = std::minmax_element(alpha.begin() + starts.back(), alpha.end());
    shared.push_back({old.k, old.eth_log_k, *low, *high});
    starts.push_back(std::ssize(alpha));
  }
}

std::vector<Jet> Mesh::jets(const BmsElement& g, const MeshAxis& axis) const {
  const AlphaJet jet(g);
  std::vector<Jet> all;
  all.reserve(alpha.size());
  for (Index ring = 0; ring < rings; ++ring) {
    const SpatialRotor tilt = tilt_of(new_rings[to_size(ring)]);
    for (const SpatialRotor& turn : turns_of(size(ring) / 4, axis))
      all.push_back(jet.at(turn * tilt));
  }
  return all;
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
