// The order of modes: by l from |s| upward, then by m from -l to l.
#pragma once

#include "bms/core/size.hpp"

namespace bms {

/// The highest degree l that the library accepts.
inline constexpr int ell_limit = 512;

/// The lowest degree that a field of this spin weight has.
constexpr int lowest_ell(int spin_weight) { return spin_weight < 0 ? -spin_weight : spin_weight; }

/// The position of (ell, m) among the modes of a field of this spin weight.
constexpr std::ptrdiff_t mode_index(int spin_weight, int ell, int m) {
  return ell * (ell + 1) + m - spin_weight * spin_weight;
}

/// The number of modes from |s| to `ell_max`.
constexpr std::ptrdiff_t mode_count(int spin_weight, int ell_max) {
  return ell_max < lowest_ell(spin_weight) ? 0 : mode_index(spin_weight, ell_max, ell_max) + 1;
}

namespace detail {

/// Returns `ell_max`, or throws unless |s| <= ell_max <= ell_limit.
int checked_ell_max(int spin_weight, int ell_max);

[[noreturn]] void fail_no_such_mode(int spin_weight, int ell_max, int ell, int m);

/// `mode_index`, for a mode that must exist.
inline Index checked_mode_index(int spin_weight, int ell_max, int ell, int m) {
  if (ell < lowest_ell(spin_weight) || ell > ell_max || m < -ell || m > ell) {
    fail_no_such_mode(spin_weight, ell_max, ell, m);
  }
  return mode_index(spin_weight, ell, m);
}

/// The `ell_max` at which a field has `count` modes. Throws if there is none.
int ell_max_of_count(int spin_weight, Index count);

/// (-1)^n
constexpr double parity(int n) { return n % 2 == 0 ? 1.0 : -1.0; }

}  // namespace detail
}  // namespace bms
