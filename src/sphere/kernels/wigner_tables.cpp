#include "sphere/kernels/wigner_tables.hpp"

#include <cmath>

#include "bms/core/error.hpp"
#include "bms/sphere/wigner.hpp"
#include "bms/sphere/wigner_recurrence.hpp"
#include "sphere/kernels/euler_phases.hpp"

namespace bms::detail {
namespace {

template <class Real>
void fill_matrices(Real cosine, Real sine, int ell_max, double* matrices) {
  const Real norm = std::sqrt(cosine * cosine + sine * sine);
  std::vector<double> column(to_size(mode_count(0, ell_max)));
  for (int n = 0; n <= ell_max; ++n) {
    WignerRecurrence<Real>(n, ell_max).evaluate(cosine / norm, sine / norm, column.data());
    for (int ell = n; ell <= ell_max; ++ell) {
      const double* d = column.data() + mode_index(n, ell, 0);
      const Index size = ell + 1;
      double* even = matrices + WignerTables::offset(ell);
      double* odd = even + size * size;
      for (int m = 0; m <= ell; ++m) {
        even[m * size + n] = (d[m] + parity(m) * d[-m]) / 2;
        if (m > 0 && n > 0) odd[(m - 1) * (size - 1) + n - 1] = (d[m] - parity(m) * d[-m]) / 2;
      }
    }
  }
}

}  // namespace

WignerTables::WignerTables(const SpatialRotor& frame, int ell_max) {
  if (ell_max > rotation_ell_limit) {
    fail<LimitExceeded>("ell_max ", ell_max, " is above the limit of ", rotation_ell_limit,
                        " for a rotation");
  }
  const EulerPhases angles = euler_phases(frame);
  phi = angles.phi;
  psi = angles.psi;
  matrices.resize(to_size(offset(ell_max + 1)));
  // Near the poles the recurrence magnifies rounding by l^2, so high l gets extra precision.
  if (ell_max <= 16) {
    fill_matrices<double>(angles.cosine, angles.sine, ell_max, matrices.data());
  } else {
    fill_matrices<long double>(angles.cosine, angles.sine, ell_max, matrices.data());
  }
}

}  // namespace bms::detail
