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

  /// The same Lorentz transformation as before * boost * aim * after, such that the mesh lies about
  /// this direction of the old observer.
  MeshAxis aimed(const Eigen::Vector3d& direction) const;

  SpatialRotor before = 1.0;
  Rotor boost;
  SpatialRotor aim = 1.0;
  SpatialRotor after;
  bool turned;     // Whether `before` does anything.
  bool symmetric;  // Whether alpha is the same all round each ring.
};

/// The most rings of a mesh whose rings do not grow with their number.
inline constexpr int narrow_ring_limit = 1024;

constexpr int quads_in_ring(int rings) { return (rings + 1) / 2; }

/// Where the old observer sees a ring of the new one, under a boost along its axis.
Ring old_ring(const Rotor& boost, const Ring& ring);

/// The points are offset by half a step in phi, so that they fall into whole quads.
std::vector<double> quad_angles(Index quads);

struct MeshSize {
  int rings;

  /// Aliasing in phi falls with the radius of a ring. So a grid may taper, in step with that
  /// radius, from its full size at the equator to this many points.
  std::optional<int> pole_size{};

  /// Where a slice is steep only across the rings, they can be narrow: this many quads at most.
  std::optional<int> quads{};

  /// A new time. The mesh then lies about the dipole of that slice, and not about the boost.
  std::optional<double> aim{};

  int most_quads() const { return quads.value_or(quads_in_ring(rings)); }

  /// An eighth finer in both directions, and not tapered.
  MeshSize finer() const {
    return {rings + 2 * (1 + rings / 16), {}, quads ? *quads + 1 + *quads / 8 : quads, aim};
  }

  auto operator<=>(const MeshSize&) const = default;
};

/// A Gauss-Legendre grid of the new observer.
struct Mesh {
  /// `nodes` are the rings of such a grid with one point on each.
  Mesh(const BmsElement& g, const MeshAxis& about, MeshSize size, std::vector<Ring> nodes);

  /// What is linear in the new time.
  template <class Number>
  struct Line {
    Number rate, offset;
  };

  /// The range of u on the rings from `first` to before `last`, at one new time.
  std::pair<double, double> old_times(Index first, Index last, double new_time) const;

  /// All derivatives of alpha at each point, for the element of the constructor.
  std::vector<Jet> jets(const BmsElement& g) const;

  /// A ring's first point, and its number of points.
  Index start(Index ring) const { return starts[to_size(ring)]; }
  Index size(Index ring) const { return start(ring + 1) - start(ring); }

  MeshAxis axis;
  bool axial;  // Each ring has one point, which stands for all.
  Index rings;
  Index widest;  // The most points that a ring may have.
  double largest_alpha = 0;
  std::vector<Index> starts{0};
  std::vector<Ring> new_rings;
  std::vector<Ring> old_rings;  // Those of an aimed mesh are the new ones: see `AberrationTable`.
  std::vector<Line<double>> u;  // These four for each point, ring after ring, quad after quad.
  std::vector<Line<Complex>> x;
  std::vector<double> k;
  std::vector<Complex> eth2_alpha;
};

}  // namespace bms::detail
