#include "bms/waveform/resample.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms::detail {
namespace {

Retimed interpolate(const SampledModes& modes, std::span<const double> times, int degree) {
  const std::vector<double>& old = modes.times();
  check_covered(times, {old.front(), old.back()});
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

Retimed cut(const SampledModes& modes, TimeRange window) {
  const RowRange rows = rows_within(modes.times(), window);
  const std::span<const double> times = rows.of(modes.times());
  const std::span<const Complex> row = modes.row(rows.begin);
  Retimed result{{times.begin(), times.end()},
                 ComplexArray<2>::from_shape({times.size(), row.size()})};
  std::copy_n(row.data(), result.modes.size(), result.modes.data());
  return result;
}

}  // namespace

Retimed retimed_table(const SampledModes& modes, const TimeChoice& choice) {
  return choice.times ? interpolate(modes, *choice.times, choice.spline_degree)
                      : cut(modes, choice.window.value());
}

AnyWaveform retimed_waveform(const AnyWaveform& waveform, const TimeChoice& choice) {
  auto [times, modes] = retimed_table(waveform, choice);
  AnyWaveform result(waveform.field(), std::move(times), std::move(modes), waveform.convention());
  result.metadata() = waveform.metadata();
  return result;
}

}  // namespace bms::detail
