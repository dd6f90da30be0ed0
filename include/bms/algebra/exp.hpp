// The exponential of an even multivector.
#pragma once

#include <cmath>
#include <complex>

#include "bms/algebra/series.hpp"

namespace bms {
namespace detail::clifford {

struct Exp {
  /// The square of a bivector B is a complex number z^2, so exp B = cosh z + B sinh(z) / z. Both
  /// coefficients are even in z, so either root will do. A null bivector has z = 0.
  template <BladeSet Blades, class T>
  static auto of_bivector(const Multivector<Blades, T>& b) {
    const auto square = evaluate(project<complex_blades>(b * b));
    if constexpr (!std::floating_point<T>) {
      const auto [even, ratio] =
          cosh_and_sinh_ratio(Multivector<decltype(square)::blades | BladeSet::scalar, T>(square));
      return evaluate(even + ratio * b);
    } else if constexpr (is_subset(BladeSet::pseudoscalar, decltype(square)::blades)) {
      const std::complex<T> z = std::sqrt(to_complex(square));
      const std::complex<T> ratio = z == T{0} ? T{1} : std::sinh(z) / z;
      return evaluate(from_complex(std::cosh(z)) + from_complex(ratio) * b);
    } else {
      const T z_squared = square[basis::scalar];
      const T size = std::sqrt(std::abs(z_squared));
      const T even = z_squared < 0 ? std::cos(size) : std::cosh(size);
      const T odd = z_squared < 0 ? std::sin(size) : std::sinh(size);
      return evaluate(even + (size == 0 ? T{1} : odd / size) * b);
    }
  }

  template <BladeSet Blades, class T>
  auto operator()(const Multivector<Blades, T>& a) const {
    using std::exp, std::cos, std::sin;
    auto rotor = of_bivector(evaluate(grade<2>(a)));
    if constexpr (is_subset(BladeSet::pseudoscalar, Blades)) {
      const T size = exp(a[basis::scalar]);
      const T angle = a[basis::txyz];
      return evaluate(Central<T>(size * Central<T>{T(cos(angle)), T(sin(angle))}) * rotor);
    } else if constexpr (is_subset(BladeSet::scalar, Blades)) {
      return evaluate(T(exp(a[basis::scalar])) * rotor);
    } else {
      return rotor;
    }
  }
};

}  // namespace detail::clifford

/// The exponential of any bivector, which is a rotor, or of any other even multivector. The result
/// has only the blades that it needs: a spatial bivector gives a spatial rotor.
template <MultivectorExpression A>
auto exp(const A& a) {
  constexpr bool is_even = detail::clifford::is_subset(A::blades, BladeSet::even);
  static_assert(is_even, "exp takes a bivector or another even multivector");
  if constexpr (is_even) {
    return detail::clifford::map<detail::clifford::Exp>(a);
  } else {
    return a;
  }
}

}  // namespace bms
