// Wigner's d, from which harmonics, rotation matrices and Legendre tables all derive.
#pragma once

#include <vector>

#include "bms/sphere/mode_index.hpp"

namespace bms::detail {

/// One column of every matrix: d^l_{m,n}(theta) at fixed n, for all l <= ell_max and all m.
///
/// The three-term recurrence in l starts from the closed form at l = max(|m|, |n|) and runs upward,
/// the direction in which it is stable.
template <class Real>
class WignerRecurrence {
 public:
  WignerRecurrence(int n, int ell_max);

  /// Sets `d[mode_index(n, l, m)]`, given cos(theta/2) and sin(theta/2).
  void evaluate(Real cosine, Real sine, double* d) const;

 private:
  /// d^(l+1) = (slope cos(theta) - shift) d^l - damping d^(l-1)
  struct Step {
    Real slope, shift, damping;
  };

  int n_;
  int ell_max_;
  std::vector<Real> starts_;
  std::vector<Step> steps_;
};

extern template class WignerRecurrence<double>;
extern template class WignerRecurrence<long double>;

}  // namespace bms::detail
