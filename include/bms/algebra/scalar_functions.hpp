// The functions of one number, for multivectors and arrays that have only a scalar part.
#pragma once

#include <cmath>
#include <complex>

#include "bms/algebra/function.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace detail::clifford {

template <class T>
bool is_nan(const T& number) {
  return !(number == number);  // NOLINT(misc-redundant-expression)
}

/// `Function` takes the scalar part. One of two numbers finds the second as the pseudoscalar part.
template <class Function>
struct OfScalar {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  Multivector<BladeSet::scalar, T> operator()(const Multivector<Blades, T>& a) const {
    const T x = a[basis::scalar];
    Multivector<BladeSet::scalar, T> result;
    if constexpr (is_subset(BladeSet::pseudoscalar, Blades)) {
      result = Function{}(x, a[basis::txyz]);
    } else {
      result = Function{}(x);
    }
    if (is_nan(result[basis::scalar]) && !is_nan(x)) {
      fail<InvalidArgument>("a function of a scalar has no real value at ", x,
                            ": use complex coefficients, or norm(a) for the length of any vector");
    }
    return result;
  }
};

template <class A, class Function>
auto of_scalar(const A& a, Function /*function*/) {
  static_assert(is_subset(A::blades, BladeSet::scalar),
                "this function takes a scalar: use grade<0>(a), norm(a) or scalar_product(a, b)");
  return map<OfScalar<Function>>(grade<0>(a));
}

}  // namespace detail::clifford

// Each is the function that the coefficients have. Outside its domain it throws InvalidArgument.

template <MultivectorExpression A>
auto abs(const A& a) {
  using std::abs;
  return detail::clifford::of_scalar(a, [](const auto& x) { return abs(x); });
}

template <MultivectorExpression A>
auto sin(const A& a) {
  using std::sin;
  return detail::clifford::of_scalar(a, [](const auto& x) { return sin(x); });
}

template <MultivectorExpression A>
auto cos(const A& a) {
  using std::cos;
  return detail::clifford::of_scalar(a, [](const auto& x) { return cos(x); });
}

template <MultivectorExpression A>
auto tan(const A& a) {
  using std::tan;
  return detail::clifford::of_scalar(a, [](const auto& x) { return tan(x); });
}

template <MultivectorExpression A>
auto asin(const A& a) {
  using std::asin;
  return detail::clifford::of_scalar(a, [](const auto& x) { return asin(x); });
}

template <MultivectorExpression A>
auto acos(const A& a) {
  using std::acos;
  return detail::clifford::of_scalar(a, [](const auto& x) { return acos(x); });
}

template <MultivectorExpression A>
auto atan(const A& a) {
  using std::atan;
  return detail::clifford::of_scalar(a, [](const auto& x) { return atan(x); });
}

template <MultivectorExpression A>
auto sinh(const A& a) {
  using std::sinh;
  return detail::clifford::of_scalar(a, [](const auto& x) { return sinh(x); });
}

template <MultivectorExpression A>
auto cosh(const A& a) {
  using std::cosh;
  return detail::clifford::of_scalar(a, [](const auto& x) { return cosh(x); });
}

template <MultivectorExpression A>
auto tanh(const A& a) {
  using std::tanh;
  return detail::clifford::of_scalar(a, [](const auto& x) { return tanh(x); });
}

template <MultivectorExpression A>
auto asinh(const A& a) {
  using std::asinh;
  return detail::clifford::of_scalar(a, [](const auto& x) { return asinh(x); });
}

template <MultivectorExpression A>
auto acosh(const A& a) {
  using std::acosh;
  return detail::clifford::of_scalar(a, [](const auto& x) { return acosh(x); });
}

template <MultivectorExpression A>
auto atanh(const A& a) {
  using std::atanh;
  return detail::clifford::of_scalar(a, [](const auto& x) { return atanh(x); });
}

template <MultivectorExpression A, class Exponent>
  requires detail::clifford::Operands<A, Exponent>
auto pow(const A& a, const Exponent& exponent) {
  namespace clifford = detail::clifford;
  static_assert((A::blades | clifford::Operand<Exponent>::blades) == BladeSet::scalar,
                "pow takes scalars: the power of a rotor is exp(exponent * log(R))");
  using std::pow;
  const auto power = [](const auto& x, const auto& y) { return pow(x, y); };
  return clifford::map<clifford::OfScalar<decltype(power)>>(a + exponent * basis::txyz);
}

}  // namespace bms
