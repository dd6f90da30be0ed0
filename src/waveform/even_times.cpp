#include "bms/waveform/even_times.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "bms/core/error.hpp"

namespace bms {

std::vector<double> even_times(TimeRange range, double step) {
  if (!(std::isfinite(step) && step > 0)) {
    detail::fail<InvalidArgument>("the time step must be positive and finite, not ", step);
  }
  if (!std::isfinite(range.first) || !std::isfinite(range.last)) {
    detail::fail<InvalidArgument>("the times from ", range.first, " to ", range.last,
                                  " must be finite");
  }
  // An end that is a multiple but for rounding, as 0.3 is of 0.1, counts as one.
  constexpr double slack = 2 * std::numeric_limits<double>::epsilon();
  const double low = range.first / step, high = range.last / step;
  const double first = std::ceil(low - slack * std::abs(low));
  const double count = std::floor(high + slack * std::abs(high)) - first + 1;
  if (range.first > range.last || count < 1) {
    detail::fail<InsufficientData>("no multiple of the step ", step, " lies between ", range.first,
                                   " and ", range.last);
  }
  if (!(count <= static_cast<double>(even_time_limit))) {
    detail::fail<LimitExceeded>("the step ", step, " gives ", count, " times, past the limit of ",
                                even_time_limit, "; use a longer step");
  }
  if (std::max(std::abs(low), std::abs(high)) > 1e13) {
    detail::fail<InvalidArgument>("the step ", step, " is lost in the rounding of times near ",
                                  range.last, "; use a longer step, or a nearer time origin");
  }
  std::vector<double> times(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < times.size(); ++i) {
    times[i] = std::clamp((first + static_cast<double>(i)) * step, range.first, range.last);
  }
  return times;
}

}  // namespace bms
