// Tells the times at which a vector follows a curve from those at which it is noise, and carries it
// across the latter.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <span>
#include <vector>

#include "frames/rotating/stretches.hpp"

namespace bms::detail {

/// Throws unless these options have a meaning.
void check_noise_options(double max_jitter, double noise_floor);

/// The row from which the field stays below `noise_floor` times its peak, given its square.
std::size_t end_of_signal(std::span<const double> power, double noise_floor);

bool follows_cubic(std::span<const Eigen::Vector3d> values, std::span<const double> times,
                   std::size_t row, double limit);

/// Whether a value lies within `limit` of the line through its two neighbours, or of the cubic
/// through four. The first and the last value share the verdict of the one beside them.
inline bool follows_neighbours(std::span<const Eigen::Vector3d> values,
                               std::span<const double> times, std::size_t row, double limit) {
  row = std::clamp<std::size_t>(row, 1, values.size() - 2);
  const double fraction = (times[row] - times[row - 1]) / (times[row + 1] - times[row - 1]);
  const Eigen::Vector3d line = values[row - 1] + fraction * (values[row + 1] - values[row - 1]);
  return (values[row] - line).squaredNorm() <= limit * limit ||
         follows_cubic(values, times, row, limit);
}

/// The stretches of rows that pass the test, without those so short that noise passes by chance.
template <class Predicate>
std::vector<RowRange> steady_stretches(std::size_t size, Predicate passes) {
  const auto shortest = static_cast<Index>(std::min<std::size_t>(size, 8));
  std::vector<RowRange> stretches = stretches_where(size, passes);
  std::erase_if(stretches, [=](RowRange rows) { return rows.size() < shortest; });
  return stretches;
}

/// The rows, among `size`, that are in none of these.
std::vector<RowRange> gaps_between(const std::vector<RowRange>& stretches, std::size_t size);

/// Fills each gap with `blend(before, after, fraction of the time)`. A gap at an end holds the
/// nearest value, and one that leaves no value gets `otherwise`.
template <class Blend>
void bridge_gaps(std::span<Eigen::Vector3d> values, std::span<const double> times,
                 const std::vector<RowRange>& gaps, const Eigen::Vector3d& otherwise, Blend blend) {
  for (const RowRange gap : gaps) {
    const std::size_t begin = to_size(gap.begin);
    const std::size_t end = to_size(gap.end);
    for (std::size_t i = begin; i < end; ++i) {
      if (begin == 0) {
        values[i] = end == values.size() ? otherwise : values[end];
      } else if (end == values.size()) {
        values[i] = values[begin - 1];
      } else {
        values[i] = blend(values[begin - 1], values[end],
                          (times[i] - times[begin - 1]) / (times[end] - times[begin - 1]));
      }
    }
  }
}

}  // namespace bms::detail
