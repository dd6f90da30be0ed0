// Lists of times, and choices among them.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bms/core/row_range.hpp"
#include "bms/waveform/time_range.hpp"

namespace bms {

/// The degree of the splines in time, wherever one may choose among 3, 5 and 7.
inline constexpr int default_spline_degree = 5;

/// `count` evenly spaced numbers, from exactly `first` to exactly `last`.
std::vector<double> linspace(double first, double last, std::ptrdiff_t count);

namespace detail {

/// Throws unless the times are finite and strictly increasing, and there is at least one.
void check_times(std::span<const double> times);

/// The index of the last time that is not above `time`, or 0.
Index row_at(std::span<const double> times, double time);

/// The rows that lie within the window. Throws if there are none.
RowRange rows_within(std::span<const double> times, TimeRange window);

/// Throws unless these are times, and all lie within the data's, but for rounding.
void check_covered(std::span<const double> times, TimeRange data);

/// The times that a result is wanted at: the data's own, those of them in a window, or new ones.
struct TimeChoice {
  std::optional<TimeRange> window{};
  std::optional<std::span<const double>> times{};
  int spline_degree = default_spline_degree;
};

}  // namespace detail
}  // namespace bms
