// What the type of a field says about it. Each container and expression names its `Layout`.
#pragma once

#include <type_traits>

namespace bms {

template <int SpinWeight>
class Modes;
template <int SpinWeight>
class GridValues;

namespace detail::fields {

struct Kind {
  int spin_weight = 0;
  bool in_time = false;
  bool on_grid = false;
};

/// The `Timing` of one function on the sphere. The waveform layer adds that of a series in time.
struct Timeless {
  static constexpr bool in_time = false;

  template <int SpinWeight, bool OnGrid>
  using Container = std::conditional_t<OnGrid, GridValues<SpinWeight>, Modes<SpinWeight>>;
};

template <class When, int SpinWeight, bool OnGrid>
struct Layout {
  using Timing = When;
  static constexpr Kind kind{SpinWeight, Timing::in_time, OnGrid};
};

template <class T>
inline constexpr Kind kind_of = std::remove_cvref_t<T>::Layout::kind;

/// The timing of the first operand that depends on time, if one does.
template <class... Fs>
struct CommonTiming {
  using Type = Timeless;
};
template <class F, class... Others>
struct CommonTiming<F, Others...> {
  using Type =
      std::conditional_t<kind_of<F>.in_time, typename std::remove_cvref_t<F>::Layout::Timing,
                         typename CommonTiming<Others...>::Type>;
};
template <class... Fs>
using TimingOf = typename CommonTiming<Fs...>::Type;

}  // namespace detail::fields

/// Modes, grid values, a time series of either, a waveform, or an expression of these.
template <class T>
concept SpinWeighted = requires { std::remove_cvref_t<T>::Layout::kind.spin_weight; };

}  // namespace bms
