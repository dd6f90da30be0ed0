// Ordinary functions of grid values of spin weight 0, applied at each point.
#pragma once

#include <complex>
#include <utility>

#include "bms/sphere/grid_values.hpp"

namespace bms {
namespace detail::fields {

template <class Function>
struct Pointwise : KeepsShape {
  Function function;
  void write(const Demand& demand, const auto& field) const {
    write_function(demand, Operand(field), [this](std::span<Complex> values) {
      for (Complex& value : values) value = function(value);
    });
  }
};

}  // namespace detail::fields

/// Applies `function`, which takes a complex number, at each point.
template <SpinWeighted F, std::invocable<Complex> Function>
auto pointwise(F&& values, Function function) {
  static_assert(detail::fields::kind_of<F>.on_grid,
                "a function or quotient of modes has no band limit: choose a grid with on_grid");
  static_assert(detail::fields::kind_of<F>.spin_weight == 0,
                "only a field of spin weight 0 can be a divisor or the argument of a function");
  return detail::fields::make_like(detail::fields::Pointwise<Function>{{}, std::move(function)},
                                   std::forward<F>(values));
}

template <class A, SpinWeighted B>
  requires detail::fields::Arguments<A, B>
auto operator/(A&& a, B&& b) {
  return std::forward<A>(a) * pointwise(std::forward<B>(b), [](Complex z) { return 1.0 / z; });
}

template <SpinWeighted F, detail::fields::Number N>
auto pow(F&& values, N exponent) {
  return pointwise(std::forward<F>(values), [=](Complex z) { return std::pow(z, exponent); });
}

template <SpinWeighted F>
auto abs(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::abs(z); });
}

template <SpinWeighted F>
auto sqrt(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::sqrt(z); });
}

template <SpinWeighted F>
auto exp(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::exp(z); });
}

template <SpinWeighted F>
auto log(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::log(z); });
}

template <SpinWeighted F>
auto sin(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::sin(z); });
}

template <SpinWeighted F>
auto cos(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::cos(z); });
}

template <SpinWeighted F>
auto tan(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::tan(z); });
}

template <SpinWeighted F>
auto sinh(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::sinh(z); });
}

template <SpinWeighted F>
auto cosh(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::cosh(z); });
}

template <SpinWeighted F>
auto tanh(F&& values) {
  return pointwise(std::forward<F>(values), [](Complex z) { return std::tanh(z); });
}

}  // namespace bms
