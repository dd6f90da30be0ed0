// Consecutive rows of a table that has a row for each time.
#pragma once

#include <span>

#include "bms/core/size.hpp"

namespace bms::detail {

struct RowRange {
  Index begin;
  Index end;

  Index size() const { return end - begin; }
  std::span<const double> of(std::span<const double> times) const {
    return times.subspan(to_size(begin), to_size(size()));
  }
};

}  // namespace bms::detail
