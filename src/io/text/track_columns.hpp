// Where a table keeps the positions of two bodies.
#pragma once

#include <array>
#include <cstddef>

#include "io/text/text_table.hpp"

namespace bms::detail::io {

struct TrackColumns {
  TableRules rules{7, "(time, x1, y1, z1, x2, y2, z2)"};
  std::array<std::size_t, 7> columns{0, 1, 2, 3, 4, 5, 6};  ///< In that order.
};

/// From the labels of the puncture tracker, "9:time" and "23:pt_loc_x[0]", or from a line such as
/// "t x1 x2 y1 y2 z1 z2". Any other heading is a mere comment.
TrackColumns track_columns(const Context& context, const Heading& heading);

}  // namespace bms::detail::io
