#include "bms/sphere/mode_index.hpp"

#include <cmath>

#include "bms/core/error.hpp"

namespace bms::detail {

int checked_ell_max(int spin_weight, int ell_max) {
  if (ell_max < lowest_ell(spin_weight)) {
    fail<InvalidArgument>("ell_max ", ell_max, " is below ", lowest_ell(spin_weight),
                          ", the lowest l of a field of spin weight ", spin_weight);
  }
  if (ell_max > ell_limit) {
    fail<LimitExceeded>("ell_max ", ell_max, " is above the limit of ", ell_limit);
  }
  return ell_max;
}

void fail_no_such_mode(int spin_weight, int ell_max, int ell, int m) {
  fail<InvalidArgument>("there is no mode (l, m) = (", ell, ", ", m, "): l runs from ",
                        lowest_ell(spin_weight), " to ", ell_max, ", and m from -l to l");
}

int ell_max_of_count(int spin_weight, Index count) {
  const double square = static_cast<double>(count) + spin_weight * spin_weight;
  const int ell_max = static_cast<int>(std::lround(std::sqrt(square))) - 1;
  if (count <= 0 || mode_count(spin_weight, checked_ell_max(spin_weight, ell_max)) != count) {
    fail<InvalidArgument>(count, " numbers are not the modes of spin weight ", spin_weight,
                          " from l = ", lowest_ell(spin_weight), " up to any ell_max");
  }
  return ell_max;
}

}  // namespace bms::detail
