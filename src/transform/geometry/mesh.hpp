// The engine's grid, with the whole chain folded into a few numbers at each point.
#pragma once

#include <optional>
#include <vector>

#include "bms/group/bms_element.hpp"
#include "group/alpha_jet.hpp"
#include "sphere/kernels/ring_tables.hpp"

namespace bms::detail {

/// L = before * (boost along z) * after. Aberration along z keeps rings as rings, so between these
/// two rotations both observers can use fast sums. Any axis serves as the speed goes to zero.
/// Without a boost, it is the axis of the element's symmetry, if that has one.
struct MeshAxis {
  /// `symmetry` is a direction of the old observer. It must be that of the boost, if there is one.
  MeshAxis(const Rotor& rotor, const std::optional<Eigen::Vector3d>& symmetry);

  SpatialRotor before = 1.0;
  Rotor boost;
  SpatialRotor after;
  bool turned;     // Whether `before` does anything.
  bool symmetric;  // Whether alpha is the same all round each ring.
};

/// The most rings of a symmetric element's mesh, whose cost grows only as their number.
inline constexpr int axial_ring_limit = 1024;

constexpr int quads_in_ring(int rings) { return (rings + 1) / 2; }

/// The points are offset by half a step in phi, so that they fall into whole quads.
std::vector<double> quad_angles(Index quads);

/// Aliasing in phi falls with the radius of a ring. So a grid may taper, in step with that radius,
/// from its full size at the equator to `pole_size` points.
struct MeshSize {
  int rings;
  std::optional<int> pole_size{};

  auto operator<=>(const MeshSize&) const = default;
};

/// A Gauss-Legendre grid of the new observer about the boost's axis.
struct Mesh {
  Mesh(const BmsElement& g, const MeshAxis& axis, MeshSize size);

  /// What the points of a ring have in common.
  struct Shared {
    double k;
    Complex eth_log_k;
    double lowest_alpha;
    double highest_alpha;
  };

  /// The range of u on the rings from `first` to before `last`, between two new times.
  std::pair<double, double> old_times(Index first, Index last, double earliest,
                                      double latest) const;

  /// All derivatives of alpha at each point, for the element and the axis of the constructor.
  std::vector<Jet> jets(const BmsElement& g, const MeshAxis& axis) const;

  /// A ring's first point, and its number of points.
  Index start(Index ring) const { return starts[to_size(ring)]; }
  Index size(Index ring) const { return start(ring + 1) - start(ring); }

  bool axial;  // Each ring has one point, which stands for all.
  Index rings;
  Index widest;  // The most points that a ring may have.
  std::vector<Index> starts{0};
  std::vector<Ring> new_rings;
  std::vector<Ring> old_rings;
  std::vector<Shared> shared;
  std::vector<double> alpha;  // These three for each point, ring after ring, quad after quad.
  std::vector<Complex> eth_alpha;
  std::vector<Complex> eth2_alpha;
};

}  // namespace bms::detail
