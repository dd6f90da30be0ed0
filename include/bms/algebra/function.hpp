// Lifts a function of one plain multivector to expressions, batches and arrays.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstring>

#include "bms/algebra/product.hpp"

namespace bms::detail::clifford {

/// Scalars and pseudoscalars commute with every even multivector, and txyz squares to -1. So they
/// act as complex numbers, and the even multivectors as quaternions with complex components.
inline constexpr BladeSet complex_blades = BladeSet::scalar | BladeSet::pseudoscalar;

template <class T>
constexpr Multivector<complex_blades, T> from_complex(const std::complex<T>& z) {
  return {z.real(), z.imag()};
}

template <class E>
constexpr std::complex<Floating<typename E::Scalar>> to_complex(const E& a) {
  return {a[basis::scalar], a[basis::txyz]};
}

template <BladeSet Blades, class T>
Real<T> largest_component(const Multivector<Blades, T>& a) {
  Real<T> largest(0);
  for (const T& component : a.components) {
    const Real<T> size = modulus(component);
    if (largest < size) largest = size;
  }
  return largest;
}

/// The sum of the squared moduli of the components. For a unit rotor, this is the Lorentz factor.
template <BladeSet Blades, class T>
Real<T> sum_of_squares(const Multivector<Blades, T>& a) {
  Real<T> sum(0);
  for (const T& component : a.components) {
    const Real<T> size = modulus(component);
    sum = sum + Real<T>(size * size);
  }
  return sum;
}

/// The root of a number of any type. The block's own declaration hides `bms::sqrt`.
template <class T>
T square_root(const T& number) {
  using std::sqrt;
  return sqrt(number);
}

/// Calls `Function` on a value; for a batch, on one lane after another.
template <class Function, BladeSet Blades, class T>
constexpr auto call(const Multivector<Blades, T>& value) {
  if constexpr (Batch<T>) {
    using One = Multivector<Blades, Lane<T>>;
    using Result = decltype(Function{}(One{}));
    constexpr std::size_t lanes = sizeof(T) / sizeof(Lane<T>);
    Lane<T> in[std::extent_v<decltype(One::components)>][lanes];
    Lane<T> out[std::extent_v<decltype(Result::components)>][lanes]{};
    std::memcpy(in, static_cast<const void*>(value.components), sizeof in);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      One one;
      for (int i = 0; i < One::size; ++i) one.components[i] = in[i][lane];
      const Result result = Function{}(one);
      for (int i = 0; i < Result::size; ++i) out[i][lane] = result.components[i];
    }
    Multivector<Result::blades, T> results;
    std::memcpy(static_cast<void*>(results.components), out, sizeof out);
    return results;
  } else {
    return Function{}(value);
  }
}

/// A function or an operation that rejects some values says so with a member `may_throw`.
template <class Function>
concept MayThrow = Function::may_throw;

/// `Function` as an operation on arrays whose elements have the blades `In`.
template <class Function, BladeSet In>
struct Elementwise {
  static constexpr bool may_throw = MayThrow<Function>;
  static constexpr BladeSet blades(BladeSet, BladeSet) {
    return decltype(Function{}(Multivector<In>{}))::blades;
  }
  static constexpr Needs needs(BladeSet, BladeSet, BladeSet) { return {In, {}}; }

  template <BladeSet Wanted, class T>
  static Multivector<Wanted, T> apply(const Multivector<In, T>& value, Nothing) {
    return recast<Wanted, T>(call<Function>(value));
  }
};

/// Every blade of the argument matters to such a function, so a single value gains nothing by
/// waiting and is evaluated at once. Arrays stay lazy.
template <class Function, class E>
constexpr auto map(const E& expression) {
  if constexpr (E::is_array) {
    return lazy<Elementwise<Function, E::blades>>(expression);
  } else {
    return call<Function>(evaluate(expression));
  }
}

}  // namespace bms::detail::clifford
