#include "transform/geometry/aberration_table.hpp"

#include <algorithm>
#include <cmath>

#include "bms/sphere/harmonics.hpp"
#include "transform/geometry/mesh.hpp"

namespace bms::detail {

AberrationTable::AberrationTable(const Rotor& boost, int spin, int highest_ell, double negligible)
    : spin_weight(spin), old_ell_max(highest_ell), new_ell_max(highest_ell) {
  // At a speed that the table serves, nothing above rounding gets this far.
  const int top = old_ell_max + 14;
  const Harmonics harmonics(spin, top);
  const std::vector<Ring> rings = rings_of(Grid::gauss_legendre(top + 1, 1));
  const std::size_t modes = to_size(mode_count(spin, top));
  std::vector<double> at_new(rings.size() * modes);
  std::vector<double> at_old(at_new.size());
  for (std::size_t j = 0; j < rings.size(); ++j) {
    const Ring old = old_ring(boost, rings[j]);
    harmonics.on_meridian(rings[j].cosine, rings[j].sine, {&at_new[j * modes], modes});
    harmonics.on_meridian(old.cosine, old.sine, {&at_old[j * modes], modes});
  }
  const auto entry = [&](int m, int new_ell, int old_ell) {
    double sum = 0;
    for (std::size_t j = 0; j < rings.size(); ++j) {
      sum += rings[j].weight * at_new[j * modes + to_size(mode_index(spin, new_ell, m))] *
             at_old[j * modes + to_size(mode_index(spin, old_ell, m))];
    }
    return sum;
  };

  // The highest old l reaches furthest.
  for (int m = -old_ell_max; m <= old_ell_max; ++m) {
    while (new_ell_max < top && std::abs(entry(m, new_ell_max + 1, old_ell_max)) > negligible) {
      ++new_ell_max;
    }
  }
  for (int m = -old_ell_max; m <= old_ell_max; ++m) {
    const int lowest = std::max(std::abs(m), lowest_ell(spin));
    for (int new_ell = lowest; new_ell <= new_ell_max; ++new_ell) {
      for (int ell = lowest; ell <= old_ell_max; ++ell) values.push_back(entry(m, new_ell, ell));
    }
  }
}

}  // namespace bms::detail
