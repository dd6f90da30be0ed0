// A window of time over which a frame is fitted.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "bms/core/error.hpp"
#include "bms/transform/complete_times.hpp"

namespace bms::detail {

/// Throws unless the window is a range of times within those of `owner`.
inline void check_window(TimeRange window, std::span<const double> times, std::string_view owner) {
  if (!(window.first < window.last)) {
    fail<InvalidArgument>("the window from ", window.first, " to ", window.last,
                          " is empty; its start must come before its end");
  }
  if (window.first < times.front() || window.last > times.back()) {
    fail<InsufficientData>("the window from ", window.first, " to ", window.last, " is outside ",
                           owner, ", whose times run from ", times.front(), " to ", times.back());
  }
}

/// The times from the window's start to its end, both included. There may be none.
inline std::span<const double> times_within(std::span<const double> times, TimeRange window) {
  return {std::ranges::lower_bound(times, window.first),
          std::ranges::upper_bound(times, window.last)};
}

}  // namespace bms::detail
