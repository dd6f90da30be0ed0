// A spline through samples that crowd together beside a long step magnifies their rounding by a
// power of the ratio of the steps. An angular velocity is differentiated and then interpolated,
// which would do so twice. So its splines pass over such samples.
#pragma once

#include <span>
#include <vector>

#include "bms/waveform/series.hpp"

namespace bms::detail {

/// The rows to keep, with the first and the last. They are all, unless a step is under a twentieth
/// of one close by, or too few would be left for the spline.
std::vector<std::size_t> uncrowded_rows(std::span<const double> times, int spline_degree);

template <class Values>
auto picked(const Values& values, const std::vector<std::size_t>& rows) {
  std::vector<typename Values::value_type> some;
  some.reserve(rows.size());
  for (const std::size_t row : rows) some.push_back(values[row]);
  return some;
}

template <class T>
Series<T> uncrowded(const Series<T>& series, int spline_degree) {
  const std::vector<std::size_t> rows = uncrowded_rows(series.times(), spline_degree);
  return {picked(series.times(), rows), picked(series, rows)};
}

}  // namespace bms::detail
