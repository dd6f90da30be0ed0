// The new observer's times at which the data cover the whole sphere (eq:min_max_times).
#pragma once

#include <span>

#include "bms/group/bms_element.hpp"
#include "bms/waveform/time_range.hpp"

namespace bms {

/// Every slice of the observer g from `first` to `last` lies within `times`, in every direction.
/// If none does, `first` is above `last`.
TimeRange complete_times(std::span<const double> times, const BmsElement& g);

}  // namespace bms
