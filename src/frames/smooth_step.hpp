// The step by which one thing takes over from another.
#pragma once

#include <cmath>

namespace bms::detail {

/// 0 up to tau = 0, 1 from tau = 1, and smooth to all orders.
inline double smooth_step(double tau) {
  if (tau <= 0) return 0;
  if (tau >= 1) return 1;
  return 1 / (1 + std::exp(1 / tau - 1 / (1 - tau)));
}

}  // namespace bms::detail
