#include "sphere/kernels/ring_tables.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "bms/sphere/harmonics.hpp"

namespace bms::detail {

std::vector<Ring> rings_of(const Grid& grid) {
  std::vector<Ring> rings;
  rings.reserve(to_size(grid.rings()));
  for (int j = 0; j < grid.rings(); ++j) {
    rings.push_back({std::cos(grid.theta(j) / 2), std::sin(grid.theta(j) / 2), grid.weight(j)});
  }
  return rings;
}

LegendreTable::LegendreTable(std::span<const Ring> all_rings, int spin, int highest_ell, Use use)
    : spin_weight(spin), ell_max(highest_ell), rings(std::ssize(all_rings)) {
  const Harmonics harmonics(spin_weight, ell_max);
  std::vector<double> factors(to_size(mode_count(spin_weight, ell_max)));
  values.resize(factors.size() * all_rings.size());
  for (Index j = 0; j < rings; ++j) {
    const Ring& ring = all_rings[to_size(j)];
    harmonics.on_meridian(ring.cosine, ring.sine, factors);
    const double weight = use == Use::analysis ? ring.weight : 1;
    Index place = j;
    for (int m = 0; m <= ell_max; m = next_order(m)) {
      for (int ell = std::max(std::abs(m), lowest_ell(spin_weight)); ell <= ell_max; ++ell) {
        values[to_size(place)] = weight * factors[to_size(mode_index(spin_weight, ell, m))];
        place += rings;
      }
    }
  }
}

FourierTable::FourierTable(std::span<const double> quad_angles, int m_max)
    : quads(std::ssize(quad_angles)),
      orders(m_max + 1),
      by_order(to_size(2 * quads * orders)),
      by_quad(by_order.size()) {
  for (Index q = 0; q < quads; ++q) {
    for (Index m = 0; m < orders; ++m) {
      const double phase = static_cast<double>(m) * quad_angles[to_size(q)];
      const std::size_t i = to_size(2 * (m * quads + q));
      const std::size_t j = to_size(2 * (q * orders + m));
      by_order[i] = by_quad[j] = std::cos(phase);
      by_order[i + 1] = by_quad[j + 1] = std::sin(phase);
    }
  }
}

double FourierTable::angle(double phi, Index corner) {
  return (corner < 2 ? 0 : std::numbers::pi) + (corner % 2 == 0 ? phi : -phi);
}

RingTables::Layout::Layout(const Grid& grid) : ring_size(grid.ring_size()) {
  const Index n = ring_size;
  std::vector<bool> taken(to_size(n));
  for (int k = 0; k < n; ++k) {
    if (taken[to_size(k)]) continue;
    angles.push_back(grid.phi(k));
    const std::array<Index, 4> corners = {k, n - k, n / 2 + k, n + n / 2 - k};
    for (std::size_t corner = 0; corner < 4; ++corner) {
      const Index point = corners[corner] % n;
      const bool fresh = (corner < 2 || n % 2 == 0) && !taken[to_size(point)];
      points.push_back(fresh ? point : -1);
      if (fresh) taken[to_size(point)] = true;
    }
  }
}

RingTables::RingTables(const Grid& grid, int spin_weight, int ell_max)
    : layout(grid),
      fourier(layout.angles, ell_max),
      synthesis(rings_of(grid), spin_weight, ell_max, LegendreTable::Use::synthesis),
      analysis(rings_of(grid), spin_weight, ell_max, LegendreTable::Use::analysis) {}

}  // namespace bms::detail
