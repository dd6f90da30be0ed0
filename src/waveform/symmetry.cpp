#include "bms/waveform/symmetry.hpp"

#include <cmath>
#include <vector>

#include "bms/core/text.hpp"

namespace bms {

int detail::fill_mirror_modes(std::span<Complex> table, int ell_min, int ell_max,
                              const WarningHandler& warn) {
  const std::size_t columns = to_size(mode_index(ell_min, ell_max, ell_max)) + 1;
  std::vector<bool> present(columns);
  for (std::size_t start = 0; start < table.size(); start += columns) {
    for (std::size_t j = 0; j < columns; ++j) {
      if (table[start + j] != 0.0) present[j] = true;
    }
  }
  int filled = 0;
  double power = 0, odd_power = 0;
  for (int ell = ell_min; ell <= ell_max; ++ell) {
    const double sign = ell % 2 == 0 ? 1 : -1;
    for (int m = -ell; m <= ell; ++m) {
      const std::size_t own = to_size(mode_index(ell_min, ell, m));
      const std::size_t partner = to_size(mode_index(ell_min, ell, -m));
      if (!present[partner]) continue;
      filled += present[own] ? 0 : 1;
      for (std::size_t start = 0; start < table.size(); start += columns) {
        const Complex image = sign * std::conj(table[start + partner]);
        if (!present[own]) table[start + own] = image;
        power += std::norm(image) * (present[own] ? 1 : 2);
        odd_power += std::norm(table[start + own] - image) / 4;
      }
    }
  }
  if (filled > 0 && odd_power > 1e-4 * power && warn) {
    warn(text("filled ", filled, " modes by reflection symmetry, but the others break it by ",
              std::round(100 * std::sqrt(odd_power / power)),
              "% of the norm; it holds only for an orbit that stays in the x-y plane"));
  }
  return filled;
}

}  // namespace bms
