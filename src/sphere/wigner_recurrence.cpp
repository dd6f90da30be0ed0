#include "bms/sphere/wigner_recurrence.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bms::detail {

template <class Real>
WignerRecurrence<Real>::WignerRecurrence(int n, int ell_max) : n_(n), ell_max_(ell_max) {
  steps_.reserve(to_size(mode_count(n, ell_max)));
  for (int m = -ell_max; m <= ell_max; ++m) {
    // At the lowest l,  d = +-sqrt(C(2l, |m-n|)) cos^|m+n|(theta/2) sin^|m-n|(theta/2).
    const int lowest = std::max(std::abs(m), std::abs(n));
    long double binomial = 1;
    for (int i = 1; i <= std::abs(m - n); ++i) binomial = binomial * (2 * lowest + 1 - i) / i;
    starts_.push_back(static_cast<Real>(std::sqrt(binomial) * (m > n ? parity(m - n) : 1.0)));

    Real root = 0;  // sqrt((l^2 - m^2)(l^2 - n^2))
    for (int ell = lowest; ell < ell_max; ++ell) {
      const Real l = ell;
      const Real next = std::sqrt(((l + 1) * (l + 1) - m * m) * ((l + 1) * (l + 1) - n * n));
      const Real scale = ell == 0 ? 0 : 1 / (l * next);
      steps_.push_back(
          {(2 * l + 1) * (l + 1) / next, (2 * l + 1) * (m * n) * scale, (l + 1) * root * scale});
      root = next;
    }
  }
}

template <class Real>
void WignerRecurrence<Real>::evaluate(Real cosine, Real sine, double* d) const {
  std::array<Real, 2 * ell_limit + 1> cosines;
  std::array<Real, 2 * ell_limit + 1> sines;
  cosines[0] = sines[0] = 1;
  for (std::size_t i = 1; i <= to_size(ell_max_ + std::abs(n_)); ++i) {
    cosines[i] = cosines[i - 1] * cosine;
    sines[i] = sines[i - 1] * sine;
  }
  const Real cos_theta = (cosine - sine) * (cosine + sine);

  const Step* step = steps_.data();
  for (int m = -ell_max_; m <= ell_max_; ++m) {
    Real before = 0;
    Real now = starts_[to_size(m + ell_max_)] * cosines[to_size(std::abs(m + n_))] *
               sines[to_size(std::abs(m - n_))];
    for (int ell = std::max(std::abs(m), std::abs(n_));; ++ell, ++step) {
      d[mode_index(n_, ell, m)] = static_cast<double>(now);
      if (ell == ell_max_) break;
      const Real next = (step->slope * cos_theta - step->shift) * now - step->damping * before;
      before = now;
      now = next;
    }
  }
}

template class WignerRecurrence<double>;
template class WignerRecurrence<long double>;

}  // namespace bms::detail
