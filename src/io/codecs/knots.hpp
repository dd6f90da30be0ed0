// A curve as the spline through a few of its samples, which is how LVCNR compresses.
#pragma once

#include <span>
#include <vector>

namespace bms::detail::io {

/// The interpolating spline with not-a-knot ends. The degree is odd, and below the number of times.
struct Knots {
  std::vector<double> times;
  std::vector<double> values;
  int degree = 5;

  /// At times that increase.
  std::vector<double> at(std::span<const double> wanted) const;
};

/// Samples whose spline of degree 5 misses no `values[i]` by more than `allowed[i]`. There must be
/// at least six.
Knots choose_knots(std::span<const double> times, std::span<const double> values,
                   std::span<const double> allowed);

}  // namespace bms::detail::io
