// Arithmetic and functions of series, at each time. Unlike those of fields, they are computed at
// once: a series is small.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <cmath>
#include <complex>
#include <functional>

#include "bms/algebra/multivector.hpp"
#include "bms/sphere/field_expression.hpp"
#include "bms/waveform/series.hpp"

namespace bms {
namespace detail {

/// Two series, or a series and a constant in either order.
template <class A, class B>
concept SeriesArguments = (is_series<A> && !SpinWeighted<B>) || (is_series<B> && !SpinWeighted<A>);

/// An integer as a double, which complex numbers and Eigen's vectors need.
template <class T>
decltype(auto) as_operand(const T& constant) {
  if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<double>(constant);
  } else {
    return constant;
  }
}

template <class Operation, class A, class B>
auto at_each_time(Operation operation, const A& a, const B& b) {
  if constexpr (!is_series<B>) {
    const auto constant = detail::settled(detail::as_operand(b));
    return combine([&](const auto& x) { return detail::settled(operation(x, constant)); }, a);
  } else if constexpr (!is_series<A>) {
    const auto constant = detail::settled(detail::as_operand(a));
    return combine([&](const auto& y) { return detail::settled(operation(constant, y)); }, b);
  } else {
    return combine(operation, a, b);
  }
}

template <class T>
concept EigenValue = requires { typename T::PlainObject; };

template <class T>
concept SeriesOrConstant =
    is_series<T> || fields::Number<T> || EigenValue<T> || MultivectorExpression<T>;

template <class A, class B>
concept SeriesOperands = SeriesArguments<A, B> && SeriesOrConstant<A> && SeriesOrConstant<B>;

template <class T>
struct EntryOf {
  using Type = decltype(detail::as_operand(std::declval<const T&>()));
};
template <class T>
struct EntryOf<Series<T>> {
  using Type = const T&;
};

template <class Operation, class A, class B>
auto arithmetic(const A& a, const B& b) {
  constexpr bool fit =
      std::invocable<Operation, typename EntryOf<A>::Type, typename EntryOf<B>::Type>;
  static_assert(fit,
                "the values of these series do not combine in this way, as a number does not add "
                "to a vector");
  if constexpr (fit) {
    return detail::at_each_time(Operation{}, a, b);
  } else {
    return Series<double>();
  }
}

}  // namespace detail

template <class A, class B>
  requires detail::SeriesOperands<A, B>
auto operator+(const A& a, const B& b) {
  return detail::arithmetic<std::plus<>>(a, b);
}

template <class A, class B>
  requires detail::SeriesOperands<A, B>
auto operator-(const A& a, const B& b) {
  return detail::arithmetic<std::minus<>>(a, b);
}

template <class A, class B>
  requires detail::SeriesOperands<A, B>
auto operator*(const A& a, const B& b) {
  return detail::arithmetic<std::multiplies<>>(a, b);
}

template <class A, class B>
  requires detail::SeriesOperands<A, B>
auto operator/(const A& a, const B& b) {
  return detail::arithmetic<std::divides<>>(a, b);
}

template <class T>
auto operator-(const Series<T>& a) {
  return combine(std::negate<>{}, a);
}

template <class T, class B>
Series<T>& operator+=(Series<T>& a, const B& b) {
  return a = a + b;
}
template <class T, class B>
Series<T>& operator-=(Series<T>& a, const B& b) {
  return a = a - b;
}
template <class T, class B>
Series<T>& operator*=(Series<T>& a, const B& b) {
  return a = a * b;
}
template <class T, class B>
Series<T>& operator/=(Series<T>& a, const B& b) {
  return a = a / b;
}

// Of real or complex numbers.

template <detail::fields::Number T>
auto abs(const Series<T>& a) {
  return combine([](T x) { return std::abs(x); }, a);
}
template <detail::fields::Number T>
auto sqrt(const Series<T>& a) {
  return combine([](T x) { return std::sqrt(x); }, a);
}
template <detail::fields::Number T>
auto exp(const Series<T>& a) {
  return combine([](T x) { return std::exp(x); }, a);
}
template <detail::fields::Number T>
auto log(const Series<T>& a) {
  return combine([](T x) { return std::log(x); }, a);
}
template <detail::fields::Number T>
auto sin(const Series<T>& a) {
  return combine([](T x) { return std::sin(x); }, a);
}
template <detail::fields::Number T>
auto cos(const Series<T>& a) {
  return combine([](T x) { return std::cos(x); }, a);
}
template <detail::fields::Number T>
auto tanh(const Series<T>& a) {
  return combine([](T x) { return std::tanh(x); }, a);
}
template <detail::fields::Number T>
auto pow(const Series<T>& a, double exponent) {
  return combine([=](T x) { return std::pow(x, exponent); }, a);
}

/// The argument, made continuous in time from its principal value at the first.
Series<double> phase(const Series<Complex>& a);

// Of numbers or of Eigen's vectors.

template <class T>
auto real(const Series<T>& a) {
  using std::real;
  if constexpr (detail::EigenValue<T>) {
    return combine([](const T& x) { return x.real().eval(); }, a);
  } else {
    return combine([](const T& x) { return real(x); }, a);
  }
}

template <class T>
auto imag(const Series<T>& a) {
  return real(a * Complex(0, -1));
}

template <class T>
auto conj(const Series<T>& a) {
  if constexpr (detail::EigenValue<T>) {
    return combine([](const T& x) { return T(x.conjugate()); }, a);
  } else {
    return combine([](const T& x) { return Eigen::numext::conj(x); }, a);
  }
}

/// The length of each vector, or the modulus of each number.
template <class T>
Series<double> norm(const Series<T>& a) {
  if constexpr (detail::EigenValue<T>) {
    return combine([](const T& x) { return x.norm(); }, a);
  } else {
    return abs(a);
  }
}

// Of Eigen's vectors. Either argument of a product may be a constant.

/// Throws if the vectors have no such component.
template <detail::EigenValue T>
auto component(const Series<T>& a, Eigen::Index index) {
  return combine([=](const T& x) { return x[detail::checked_component(index, x.size())]; }, a);
}

template <class A, class B>
  requires detail::SeriesArguments<A, B>
auto inner_product(const A& a, const B& b) {
  return detail::at_each_time([](const auto& x, const auto& y) { return x.dot(y); }, a, b);
}

template <class A, class B>
  requires detail::SeriesArguments<A, B>
auto cross(const A& a, const B& b) {
  return detail::at_each_time([](const auto& x, const auto& y) { return x.cross(y); }, a, b);
}

}  // namespace bms
