#include "bms/waveform/resample.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "bms/core/error.hpp"
#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms::detail {

Retimed interpolate(const SampledModes& modes, std::span<const double> times, int degree) {
  check_times(times);
  const std::vector<double>& old = modes.times();
  // Times computed as first + i * step may miss the last sample by rounding.
  const double slack = 4 * std::numeric_limits<double>::epsilon() *
                       std::max(std::abs(old.front()), std::abs(old.back()));
  if (times.front() < old.front() - slack || times.back() > old.back() + slack) {
    fail<InsufficientData>("the times from ", times.front(), " to ", times.back(),
                           " reach outside the data, which run from ", old.front(), " to ",
                           old.back());
  }

  const std::size_t width = modes.row(0).size();
  const auto columns = static_cast<Index>(width);
  Retimed result{{times.begin(), times.end()}, ComplexArray<2>::from_shape({times.size(), width})};
  // Each turn solves one block of the old samples, and serves all new times within it.
  for (std::size_t next = 0; next < times.size();) {
    const Index begin = std::ranges::lower_bound(old, times[next]) - old.begin();
    const Index last = std::min(std::ranges::lower_bound(old, times.back()) - old.begin(),
                                begin + fields::block_rows);
    const double limit = last < std::ssize(old) ? old[to_size(last)] : times.back();
    const LocalSpline spline(old, begin - 1, last + 1, degree);
    fields::Scratch coefficients(spline.size() * columns);
    spline.basis().solve(modes.row(to_size(spline.first())).data(), coefficients.data(), columns);
    for (; next < times.size() && times[next] <= limit; ++next) {
      spline.apply(spline.basis().stencil(times[next]), coefficients.data(), columns,
                   result.modes.data() + next * width);
    }
  }
  return result;
}

Retimed cut(const SampledModes& modes, double begin, double end) {
  if (!(begin <= end)) {
    fail<InvalidArgument>("a window from ", begin, " to ", end, " does not run forward in time");
  }
  const std::vector<double>& old = modes.times();
  const auto first = std::ranges::lower_bound(old, begin);
  const auto stop = std::ranges::upper_bound(old, end);
  if (first == stop) {
    fail<InsufficientData>("the window from ", begin, " to ", end,
                           " holds no sample; the data run from ", old.front(), " to ", old.back());
  }
  const std::span<const Complex> row = modes.row(to_size(first - old.begin()));
  Retimed result{{first, stop}, ComplexArray<2>::from_shape({to_size(stop - first), row.size()})};
  std::copy_n(row.data(), result.modes.size(), result.modes.data());
  return result;
}

}  // namespace bms::detail
