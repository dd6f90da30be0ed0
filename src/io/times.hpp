// The one rule for times that repeat, go back, or nearly coincide.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/hdf5/node.hpp"

namespace bms::detail::io {

using RowList = std::vector<std::size_t>;

enum class RowOrder {
  in_time,  ///< A step back is a restart, unless it is one stray row.
  any,      ///< The format promises no order.
};

/// The rows to keep, in the order of their times. A restart replaces the rows that it overlaps,
/// and of two times within a millionth of the longest of the eight steps on either side, the later
/// stays. Warns with the count, and throws if a time is not finite or if there is none.
RowList clean_times(const Context& context, std::span<const double> times,
                    RowOrder order = RowOrder::in_time);

/// Programs that count time separately disagree in the last digits. So each time within a millionth
/// of a step of one in `reference`, which increases, becomes that one.
void snap_times(std::span<double> times, std::span<const double> reference);

/// A part of a run that is missing leaves a hole, across which a spline would invent data.
void warn_of_gaps(const Context& context, std::span<const double> times);

/// A table whose first column is the time, and the name that messages give it.
struct TimedTable {
  std::string name;
  Table table;
};

struct Aligned {
  std::vector<double> times;
  std::vector<RowList> rows;  ///< For each series, its row at each of the times.
};

/// The cleaned times that all series share. An interrupted run leaves some of them one row ahead,
/// so each may have `spare_rows` others, and one more for each restart that it shows.
/// The tables' times are snapped to those of the first.
Aligned align(const Context& context, std::span<TimedTable> series, std::size_t spare_rows);

}  // namespace bms::detail::io
