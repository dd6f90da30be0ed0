// Derivatives, integrals and other times of a series: those of its spline, as for fields.
#pragma once

#include <cstring>
#include <optional>
#include <span>
#include <vector>

#include "bms/sphere/field_reductions.hpp"
#include "bms/waveform/resample.hpp"
#include "bms/waveform/series_arithmetic.hpp"

namespace bms {
namespace detail {

/// The real numbers in a value, in which a spline is linear.
template <class T>
auto components(T& value) {
  using Real = std::conditional_t<std::is_const_v<T>, const double, double>;
  using Plain = std::remove_const_t<T>;
  if constexpr (EigenValue<Plain>) {
    static_assert(std::same_as<typename Plain::RealScalar, double>, "a spline needs doubles");
    return std::span(reinterpret_cast<Real*>(value.data()),
                     to_size(value.size()) * sizeof(typename Plain::Scalar) / sizeof(double));
  } else {
    static_assert(std::same_as<Plain, double> || std::same_as<Plain, Complex>,
                  "a spline needs a series of numbers or of Eigen's vectors: take the part that "
                  "you want with pointwise");
    return std::span(reinterpret_cast<Real*>(&value), std::same_as<Plain, double> ? 1U : 2U);
  }
}

/// Zeros, with room for so many real numbers at each time.
TimeSeries<0> table_for(const std::vector<double>& times, std::size_t numbers);

/// Throws unless all values of a series have one size.
void check_same_size(std::size_t found, std::size_t expected);

TimeSeries<0> table_derivative(const TimeSeries<0>& table, int degree);
TimeSeries<0> table_integral(const TimeSeries<0>& table, int degree);

/// Applies a linear map of time series, with the components in the place of the modes.
template <class T, class Map>
Series<T> through_table(const Series<T>& series, Map map) {
  const std::vector<double>& times = series.times();
  const std::size_t count = detail::components(series.front()).size();
  TimeSeries<0> table = table_for(times, count);
  for (std::size_t i = 0; i < series.size(); ++i) {
    const auto numbers = detail::components(series[i]);
    check_same_size(numbers.size(), count);
    std::copy_n(numbers.data(), count, reinterpret_cast<double*>(table.row(i).data()));
  }
  const TimeSeries<0> result = map(table);
  std::vector<T> values(result.size(), series.front());
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::copy_n(reinterpret_cast<const double*>(result.row(i).data()), count,
                detail::components(values[i]).data());
  }
  return {result.times(), std::move(values)};
}

}  // namespace detail

/// The derivative with respect to time.
template <class T>
Series<T> dot(const Series<T>& series, int spline_degree = default_spline_degree) {
  return detail::through_table(
      series, [=](const auto& table) { return detail::table_derivative(table, spline_degree); });
}

/// The integral from the first time to each time.
template <class T>
Series<T> integral(const Series<T>& series, int spline_degree = default_spline_degree) {
  return detail::through_table(
      series, [=](const auto& table) { return detail::table_integral(table, spline_degree); });
}

template <class T>
Series<T> resample(const Series<T>& series, const std::vector<double>& times,
                   int spline_degree = default_spline_degree) {
  return detail::through_table(
      series, [&](const auto& table) { return resample(table, times, spline_degree); });
}

template <class T>
Series<T> time_window(const Series<T>& series, double first, double last) {
  const std::vector<double>& times = series.times();
  const auto [begin, end] = detail::rows_within(times, {first, last});
  return {std::vector<double>(times.begin() + begin, times.begin() + end),
          std::vector<T>(series.begin() + begin, series.begin() + end)};
}

template <class T>
Series<T> time_window(const Series<T>& series, TimeRange range) {
  return time_window(series, range.first, range.last);
}

/// The value of a series, or the modes of a field, at any one time within the data.
template <class Data>
  requires detail::is_series<Data> || SpinWeighted<Data>
auto value_at(const Data& data, double time, int spline_degree = default_spline_degree) {
  const auto one = resample(data, {time}, spline_degree);
  return one.front();
}

/// The mean over all times of a series, or of a field, by its spline.
template <class Data>
  requires detail::is_series<Data> || SpinWeighted<Data>
auto time_average(const Data& data, int spline_degree = default_spline_degree) {
  const auto& times = data.times();
  return detail::settled(integral(data, spline_degree).back() / (times.back() - times.front()));
}

/// The time at which the spline through the series is largest, near its largest sample.
double peak_time(const Series<double>& series);

/// That of the field's norm over the sphere. To pass over junk radiation, give a `time_window`.
template <SpinWeighted F>
double peak_time(const F& field) {
  static_assert(detail::fields::kind_of<F>.in_time, "only a time series has a peak in time");
  return peak_time(norm(field));
}

}  // namespace bms
