// Any modes in time, in the one form that the compiled code for rotating frames takes.
#pragma once

#include <span>

#include "bms/transform/plan.hpp"

namespace bms::detail {

/// Refers to a row of modes for each time.
struct ModeRows {
  int spin_weight;
  int ell_max;
  std::span<const double> times;
  std::span<const Complex> modes;

  Index columns() const { return mode_count(spin_weight, ell_max); }
  const Complex* row(Index index) const { return modes.data() + index * columns(); }
};

/// A waveform or a view, typed or not, a time series, or an expression of them.
template <class T>
concept ModesInTime =
    (SpinWeighted<T> && fields::kind_of<T>.in_time && !fields::kind_of<T>.on_grid) ||
    std::convertible_to<const T&, AnyWaveformView> ||
    (IsObserved<T> && std::same_as<typename T::Result, AnyWaveform>);

/// Returns `function(rows)`. A lazy field is evaluated for as long as that takes.
template <class F, class Function>
auto with_mode_rows(const F& field, Function function) {
  static_assert(ModesInTime<F>,
                "this takes the modes of one field in time, in an inertial frame: a waveform, a "
                "time series or an expression of them");
  if constexpr (!ModesInTime<F>) {
    return function(ModeRows{});
  } else if constexpr (IsObserved<F>) {
    return with_mode_rows(field.evaluate(), function);
  } else if constexpr (fields::is_expression<F>) {
    return with_mode_rows(evaluate(field), function);
  } else if constexpr (SpinWeighted<F>) {
    return function(
        ModeRows{fields::kind_of<F>.spin_weight, field.ell_max(), field.times(), field.data()});
  } else {
    return function(
        ModeRows{field.field().spin_weight, field.ell_max(), field.times(), field.data()});
  }
}

}  // namespace bms::detail
