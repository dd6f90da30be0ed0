// Tables for synthesis and analysis on rings: a Legendre sum over l, then a Fourier sum over m.
#pragma once

#include <span>
#include <vector>

#include "bms/core/storage.hpp"
#include "bms/sphere/grid.hpp"

namespace bms::detail {

/// A ring's colatitude, as cos(theta/2) and sin(theta/2), and the solid angle of each point.
struct Ring {
  double cosine;
  double sine;
  double weight;
};

std::vector<Ring> rings_of(const Grid& grid);

/// The sequence 0, 1, -1, 2, -2 and so on.
constexpr int next_order(int m) { return m > 0 ? -m : 1 - m; }

/// The real factors of the harmonics, as [m][l][ring], with m by `next_order`. For analysis the
/// quadrature weight is multiplied in.
struct LegendreTable {
  enum class Use { synthesis, analysis };

  LegendreTable(std::span<const Ring> all_rings, int spin, int highest_ell, Use use);

  int spin_weight;
  int ell_max;
  Index rings;
  std::vector<double> values;
};

/// The points of a ring come in quads, at phi, -phi, pi + phi and pi - phi. These share their
/// cos(m phi) and sin(m phi) up to sign, which saves three quarters of the work.
struct FourierTable {
  FourierTable(std::span<const double> quad_angles, int m_max);

  /// The angle of each of a quad's four points.
  static double angle(double phi, Index corner);

  Index quads;
  Index orders;                  // m_max + 1
  std::vector<double> by_order;  // [m][quad][cos, sin]
  std::vector<double> by_quad;   // [quad][m][cos, sin]
};

/// All that `HarmonicTransform` needs.
struct RingTables {
  /// How the points phi = 2 pi k / n fall into quads. A corner that is no point of the ring, or
  /// repeats one, has the point -1.
  struct Layout {
    explicit Layout(const Grid& grid);

    Index ring_size;
    std::vector<double> angles;
    std::vector<Index> points;
  };

  RingTables(const Grid& grid, int spin_weight, int ell_max);

  Layout layout;
  FourierTable fourier;
  LegendreTable synthesis;
  LegendreTable analysis;
};

/// The kernels of `HarmonicTransform`, on one thread.
void synthesize_rows(const RingTables& tables, Index count, const Complex* modes, Complex* values);
void analyze_rows(const RingTables& tables, Index count, const Complex* values, Complex* modes);

}  // namespace bms::detail
