#include "bms/waveform/times.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "bms/core/error.hpp"
#include "bms/core/storage.hpp"

namespace bms {

std::vector<double> linspace(double first, double last, std::ptrdiff_t count) {
  if (!std::isfinite(last - first) || count < (first == last ? 1 : 2)) {
    detail::fail<InvalidArgument>("there are no ", count, " evenly spaced numbers from ", first,
                                  " to ", last, "; give finite ends, and a count of at least 2");
  }
  if (detail::to_size(count) > array_byte_limit / sizeof(double)) {
    detail::fail<LimitExceeded>(count, " numbers would pass the limit of ", array_byte_limit >> 30,
                                " GiB");
  }
  std::vector<double> numbers(detail::to_size(count), last);
  for (std::size_t i = 0; i + 1 < numbers.size(); ++i) {
    numbers[i] = first + (last - first) * static_cast<double>(i) / static_cast<double>(count - 1);
  }
  return numbers;
}

namespace detail {

void check_times(std::span<const double> times) {
  if (times.empty()) fail<InsufficientData>("the list of times is empty");
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i])) fail<InvalidArgument>("the time at index ", i, " is ", times[i]);
    if (i > 0 && times[i] <= times[i - 1]) {
      fail<InvalidArgument>("times must increase, but ", times[i], " at index ", i, " follows ",
                            times[i - 1]);
    }
  }
}

Index row_at(std::span<const double> times, double time) {
  return std::upper_bound(times.begin() + 1, times.end(), time) - times.begin() - 1;
}

RowRange rows_within(std::span<const double> times, TimeRange window) {
  if (!(window.first <= window.last)) {
    fail<InvalidArgument>("a window from ", window.first, " to ", window.last,
                          " does not run forward in time");
  }
  const RowRange rows{std::ranges::lower_bound(times, window.first) - times.begin(),
                      std::ranges::upper_bound(times, window.last) - times.begin()};
  if (rows.size() == 0) {
    fail<InsufficientData>("the window from ", window.first, " to ", window.last,
                           " holds no sample; the data run from ", times.front(), " to ",
                           times.back());
  }
  return rows;
}

void check_covered(std::span<const double> times, TimeRange data) {
  check_times(times);
  // Times computed as first + i * step may miss the last sample by rounding.
  const double slack = 4 * std::numeric_limits<double>::epsilon() *
                       std::max(std::abs(data.first), std::abs(data.last));
  if (times.front() < data.first - slack || times.back() > data.last + slack) {
    fail<InsufficientData>("the times from ", times.front(), " to ", times.back(),
                           " reach outside the data, which run from ", data.first, " to ",
                           data.last);
  }
}

}  // namespace detail
}  // namespace bms
