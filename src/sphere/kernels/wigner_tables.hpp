// Wigner's D for one rotor, in the form that the rotation kernel reads.
#pragma once

#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/core/storage.hpp"

namespace bms::detail {

/// Since d_{-m,-n} = (-1)^(m-n) d_{m,n}, the combinations f_m +- (-1)^m f_{-m} rotate separately,
/// which halves the work. So for each l from 0 there is an even matrix, (l+1) x (l+1) for
/// m, n >= 0, and then an odd one, l x l for m, n >= 1.
struct WignerTables {
  WignerTables(const SpatialRotor& frame, int ell_max);

  const double* even(Index ell) const { return matrices.data() + offset(ell); }
  const double* odd(Index ell) const { return even(ell) + (ell + 1) * (ell + 1); }
  static constexpr Index offset(Index ell) { return ell * (2 * ell * ell + 1) / 3; }

  Complex phi;  // exp(i phi)
  Complex psi;  // exp(i psi)
  std::vector<double> matrices;
};

}  // namespace bms::detail
