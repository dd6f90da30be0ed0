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

/// The rows to keep. The later row wins: a row is dropped unless its time is below every later
/// one, and by more than a millionth of the longest of the eight steps on either side.
/// Warns with the count, and throws if a time is not finite or if there is none.
RowList clean_times(const Context& context, std::span<const double> times);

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
Aligned align(const Context& context, std::span<const TimedTable> series, std::size_t spare_rows);

}  // namespace bms::detail::io
