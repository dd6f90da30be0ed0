// The functions behind exp, log and normalized, for numbers other than the built-in real ones.
// The closed forms go through the root of B^2, which has no derivative at 0, and through
// std::complex, which takes only built-in numbers. These need arithmetic, and roots away from 0.
#pragma once

#include <limits>
#include <utility>

#include "bms/algebra/inverse.hpp"

namespace bms::detail::clifford {

/// A scalar plus a pseudoscalar.
template <class T>
using Central = Multivector<complex_blades, T>;

/// How many terms of a series matter in the precision T, if the nth is at most 1 / shrink(n) of
/// the one before. The last is negligible itself, but not its derivative.
template <class T, class Shrink>
int terms_needed(Shrink shrink) {
  int count = 1;
  const T epsilon(std::numeric_limits<T>::epsilon());
  for (T bound(1); epsilon < bound; ++count) bound = bound / T(shrink(count));
  return count;
}

/// cosh z and sinh(z) / z from z^2: their series at z / 2^n, and n doublings.
template <BladeSet Blades, class T>
auto cosh_and_sinh_ratio(Multivector<Blades, T> square) {
  using Z = Multivector<Blades, T>;
  int doublings = 0;
  if (is_normal(largest_component(square))) {
    for (; Real<T>(1) < largest_component(square); ++doublings) square = square / 4;
  }
  Z even = 1;
  Z odd = 1;
  Z term = 1;
  const int terms = terms_needed<Real<T>>([](int n) { return n * (2 * n - 1); });
  for (int n = 1; n <= terms; ++n) {
    term = term * square / (2 * n);
    even += term;
    term = term / (2 * n + 1);
    odd += term;
  }
  for (; doublings > 0; --doublings) {
    const Z doubled = even * even + square * odd * odd;
    odd = odd * even;
    even = doubled;
    square = square * 4;
  }
  return std::pair(even, odd);
}

/// The root with a scalar part that is not negative. The argument must not be zero.
template <class T>
Central<T> central_root(const Central<T>& square) {
  const T a = square[basis::scalar];
  const T b = square[basis::txyz];
  if constexpr (ComplexNumber<T>) {  // Then the number is a pair, with txyz = i and txyz = -i.
    const T i(0, 1);
    const T plus = square_root(a + i * b);
    const T minus = square_root(a - i * b);
    const T sum = plus + minus;
    const T difference = plus - minus;
    return {sum / T(2), modulus(difference) < modulus(sum) ? b / sum : difference / (T(2) * i)};
  } else {
    const T scale = largest_component(square);
    const T size = scale * square_root(sum_of_squares(Central<T>(square / scale)));
    const T larger = square_root<T>(T(size + modulus(a)) / T(2));
    const T smaller = b / T(larger + larger);
    if (!(a < T(0))) return {larger, smaller};
    return b < T(0) ? Central<T>{T(-smaller), T(-larger)} : Central<T>{smaller, larger};
  }
}

/// z / sinh z from cosh z, which must not be near -1. Halving z divides it by cosh(z / 2), and
/// near 0 it is the hypergeometric series F(1, 1; 3/2; (1 - cosh z) / 2).
template <class T>
Central<T> inverse_sinh_ratio(Central<T> cosh_z) {
  Central<T> divisor = 1;
  while (Real<T>(0.0625) < largest_component(Central<T>(1 - cosh_z))) {
    cosh_z = central_root<T>((1 + cosh_z) / 2);
    divisor = divisor * cosh_z;
  }
  const Central<T> y = (1 - cosh_z) / 2;
  Central<T> sum = 1;
  for (int n = terms_needed<Real<T>>([](int) { return 16; }); n > 0; --n) {
    sum = 1 + y * sum * (2 * n) / (2 * n + 1);
  }
  return sum / divisor;
}

}  // namespace bms::detail::clifford
