#include "transform/kernels/coefficient_ranges.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bms::detail {

// At each point u is linear in time. So the highest u is convex, and lies below its chord, and the
// lowest lies above its own.
CoefficientRanges::CoefficientRanges(const Mesh& mesh, Index first, Index last,
                                     const SplineBasis& spline, std::span<const double> times,
                                     Index lanes)
    : lanes_(lanes) {
  const double* breaks = spline.breaks();
  const double end = std::nextafter(breaks[spline.pieces()], breaks[0]);
  const auto [first_low, first_high] = mesh.old_times(first, last, times.front());
  const auto [last_low, last_high] = mesh.old_times(first, last, times.back());
  const double duration =
      std::max(times.back() - times.front(), std::numeric_limits<double>::min());
  const auto chord = [&](double from, double to, Index row) {
    return from + (times[to_size(row)] - times.front()) / duration * (to - from);
  };
  // Rounding in the kernel must not take u past the bounds.
  const double slack = 8 * std::numeric_limits<double>::epsilon() *
                       (std::abs(first_low) + std::abs(last_high) + mesh.largest_alpha);
  vectors.reserve(times.size() / to_size(lanes) + 1);
  for (Index row = 0, low_piece = 0, high_piece = 0; row < std::ssize(times); row += lanes) {
    const Index last_row = std::min(row + lanes, std::ssize(times)) - 1;
    const double low = std::clamp(chord(first_low, last_low, row) - slack, breaks[0], end);
    const double high = std::clamp(chord(first_high, last_high, last_row) + slack, breaks[0], end);
    while (low >= breaks[low_piece + 1]) ++low_piece;
    while (high >= breaks[high_piece + 1]) ++high_piece;
    vectors.push_back({low, high, low_piece, high_piece + spline.degree() + 1});
  }
}

// The default times advance through the pieces one by one, so one origin suits a whole block.
Index CoefficientRanges::best_origin() const {
  Index origin = vectors.front().begin;
  for (Index i = 1; i < std::ssize(vectors); ++i) {
    origin = std::min(origin, vectors[to_size(i)].begin - i * lanes_);
  }
  return std::max<Index>(origin, 0);
}

Index CoefficientRanges::align(Index origin) {
  Index most = 0;
  for (CoefficientRange& need : vectors) {
    need.begin -= (need.begin - origin) % lanes_;
    most = std::max(most, round_up(need.end - need.begin, lanes_));
  }
  return most;
}

}  // namespace bms::detail
