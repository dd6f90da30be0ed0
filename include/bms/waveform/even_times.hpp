// Evenly spaced times, for `resample` and `TransformOptions::times`.
#pragma once

#include <cstddef>
#include <vector>

#include "bms/waveform/time_range.hpp"

namespace bms {

/// The most times that `even_times` gives.
inline constexpr std::size_t even_time_limit = 100'000'000;

/// The multiples of `step` within `range`, so that different waveforms get the same times.
/// Throws InsufficientData if there is none, and LimitExceeded past `even_time_limit`.
std::vector<double> even_times(TimeRange range, double step);

}  // namespace bms
