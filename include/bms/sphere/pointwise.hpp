// Ordinary functions of grid values of spin weight 0, applied at each point.
#pragma once

#include <complex>
#include <utility>

#include "bms/sphere/grid_values.hpp"

namespace bms {
namespace detail::fields {

/// A user's function need not be safe among threads.
template <class Function, bool Users>
struct Pointwise : KeepsShape {
  static constexpr bool sequential = Users;
  Function function;
  void write(const Demand& demand, const auto& field) const {
    write_function(demand, Operand(field), [this](std::span<Complex> values) {
      for (Complex& value : values) value = function(value);
    });
  }
};

template <bool Users = false, class F, class Function>
auto at_each_point(F&& values, Function function) {
  static_assert(kind_of<F>.on_grid,
                "a function or quotient of modes has no band limit: choose a grid with on_grid");
  static_assert(kind_of<F>.spin_weight == 0,
                "only a field of spin weight 0 can be a divisor or the argument of a function");
  return make_like(Pointwise<Function, Users>{{}, std::move(function)}, std::forward<F>(values));
}

}  // namespace detail::fields

/// Applies `function`, which takes a complex number, at each point.
template <SpinWeighted F, std::invocable<Complex> Function>
auto pointwise(F&& values, Function function) {
  return detail::fields::at_each_point<true>(std::forward<F>(values), std::move(function));
}

template <class A, SpinWeighted B>
  requires detail::fields::Arguments<A, B>
auto operator/(A&& a, B&& b) {
  return std::forward<A>(a) *
         detail::fields::at_each_point(std::forward<B>(b), [](Complex z) { return 1.0 / z; });
}

template <SpinWeighted F, detail::fields::Number N>
auto pow(F&& values, N exponent) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [=](Complex z) { return std::pow(z, exponent); });
}

template <SpinWeighted F>
auto abs(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::abs(z); });
}

template <SpinWeighted F>
auto sqrt(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::sqrt(z); });
}

template <SpinWeighted F>
auto exp(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::exp(z); });
}

template <SpinWeighted F>
auto log(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::log(z); });
}

template <SpinWeighted F>
auto sin(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::sin(z); });
}

template <SpinWeighted F>
auto cos(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::cos(z); });
}

template <SpinWeighted F>
auto tan(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::tan(z); });
}

template <SpinWeighted F>
auto sinh(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::sinh(z); });
}

template <SpinWeighted F>
auto cosh(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::cosh(z); });
}

template <SpinWeighted F>
auto tanh(F&& values) {
  return detail::fields::at_each_point(std::forward<F>(values),
                                       [](Complex z) { return std::tanh(z); });
}

}  // namespace bms
