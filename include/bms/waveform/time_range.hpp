// An interval of time.
#pragma once

namespace bms {

/// Both ends belong to it.
struct TimeRange {
  double first;
  double last;
};

}  // namespace bms
