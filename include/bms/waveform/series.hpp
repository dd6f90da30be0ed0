// A number, a vector or any other value for each of a list of times.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "bms/core/row_range.hpp"
#include "bms/waveform/times.hpp"

namespace bms {
namespace detail {

/// Throws unless there is a value for each time.
void check_series_size(std::size_t times, std::size_t values);

/// Returns `index`, or throws unless a vector of this size has it.
Index checked_component(Index index, Index size);

/// A value that refers to nothing: Eigen's and the algebra's formulas are evaluated.
template <class T>
auto settled(T&& value) {
  if constexpr (requires { value.eval(); }) {
    return typename std::remove_cvref_t<T>::PlainObject(value);
  } else if constexpr (requires { evaluate(value); }) {
    return evaluate(value);
  } else {
    return std::remove_cvref_t<T>(std::forward<T>(value));
  }
}

template <class Function, class... Arguments>
using SettledResult =
    decltype(detail::settled(std::declval<std::invoke_result_t<Function&, Arguments...>>()));

}  // namespace detail

/// A `std::vector` that knows the time of each entry.
template <class T>
class Series : public std::vector<T> {
 public:
  Series() = default;

  /// The times must be finite and increase.
  Series(std::vector<double> times, std::vector<T> values)
      : std::vector<T>(std::move(values)), times_(std::move(times)) {
    detail::check_times(times_);
    detail::check_series_size(times_.size(), this->size());
  }

  /// Samples `function(time)`.
  template <std::invocable<double> Function>
    requires(!std::convertible_to<Function, std::vector<T>>)
  Series(std::vector<double> times, Function function) : times_(std::move(times)) {
    detail::check_times(times_);
    this->reserve(times_.size());
    for (const double time : times_) this->push_back(function(time));
  }

  /// New values at the same times.
  using std::vector<T>::operator=;

  /// Throws if entries have been added or removed.
  const std::vector<double>& times() const& {
    detail::check_series_size(times_.size(), this->size());
    return times_;
  }
  std::vector<double> times() const&& { return times(); }

 private:
  std::vector<double> times_;
};

template <std::invocable<double> Function>
Series(std::vector<double>, Function) -> Series<detail::SettledResult<Function, double>>;

namespace detail {

template <class T>
inline constexpr bool is_series = false;
template <class T>
inline constexpr bool is_series<Series<T>> = true;

/// The rows of `a` that `b` has too. Throws unless the two have the same times where they overlap.
RowRange shared_rows(std::span<const double> a, std::span<const double> b);

}  // namespace detail

/// `function(a[i], others[i]...)` at each time. Series that were cut from the same times combine
/// where they overlap; any other times throw.
template <class Function, class T, class... Others>
auto combine(Function function, const Series<T>& a, const Series<Others>&... others) {
  std::span<const double> times = a.times();
  ((times = detail::shared_rows(times, others.times()).of(times)), ...);
  std::vector<detail::SettledResult<Function, const T&, const Others&...>> values;
  values.reserve(times.size());
  const auto start = [&](const auto& series) {
    return series.begin() + detail::row_at(series.times(), times.front());
  };
  [&](auto... each) {
    while (values.size() < times.size()) values.push_back(detail::settled(function(*each++...)));
  }(start(a), start(others)...);
  using Result = Series<typename decltype(values)::value_type>;
  return Result({times.begin(), times.end()}, std::move(values));
}

/// `function` of each value.
template <class T, class Function>
auto pointwise(const Series<T>& series, Function function) {
  return combine(std::move(function), series);
}

/// The time itself, as a series, at the times of any data or at a list of times.
template <class Data>
Series<double> times_of(const Data& data) {
  if constexpr (requires { data.times(); }) {
    const auto& times = data.times();
    const std::vector<double> copy(times.begin(), times.end());
    return {copy, copy};
  } else {
    static_assert(std::convertible_to<Data, std::vector<double>>,
                  "times_of takes a list of times, or data that depend on time");
    return {data, data};
  }
}

}  // namespace bms
