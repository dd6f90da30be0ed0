// A boost's aberration, applied to modes.
#pragma once

#include <vector>

#include "bms/algebra/rotor.hpp"

namespace bms::detail {

/// The rings of an aimed mesh are no rings to the old observer. So each source is first carried to
/// the new observer's sphere. About the boost's axis that keeps m, and reaches a few more l.
struct AberrationTable {
  /// Whether so few more l hold a field to rounding that the table is worth its cost.
  static bool serves(double speed, int ell_max) { return speed * (ell_max + 8) <= 0.4; }

  /// For a boost along z. It leaves out the l to which no mode gives more than `negligible`.
  AberrationTable(const Rotor& boost, int spin, int highest_ell, double negligible);

  int spin_weight;
  int old_ell_max;
  int new_ell_max;
  std::vector<double> values;  // [m][new l][old l], with m rising from -old_ell_max.
};

}  // namespace bms::detail
