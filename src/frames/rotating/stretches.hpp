// Runs of consecutive samples that share some property.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "bms/core/row_range.hpp"
#include "bms/waveform/time_range.hpp"

namespace bms::detail {

/// The longest runs of rows, among `size`, for which `holds(row)`.
template <class Predicate>
std::vector<RowRange> stretches_where(std::size_t size, Predicate holds) {
  std::vector<RowRange> stretches;
  for (std::size_t end = 0; end < size; ++end) {
    const std::size_t begin = end;
    while (end < size && holds(end)) ++end;
    if (end > begin) stretches.push_back({static_cast<Index>(begin), static_cast<Index>(end)});
  }
  return stretches;
}

std::vector<TimeRange> times_of_stretches(const std::vector<RowRange>& stretches,
                                          std::span<const double> times);

bool covers_all(const std::vector<TimeRange>& stretches, std::span<const double> times);

/// "from 0 to 12.5 and from 4100 to 4200", shortened if there are many.
std::string stretches_text(const std::vector<TimeRange>& stretches);

}  // namespace bms::detail
