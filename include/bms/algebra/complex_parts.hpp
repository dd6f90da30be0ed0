// The conjugate and the parts of a multivector's complex coefficients. Blades are left as they are.
#pragma once

#include "bms/algebra/array.hpp"

namespace bms {
namespace detail::clifford {

struct ConjugateCoefficients : Diagonal<BladeSet::all, BladeSet::none> {
  template <int Blade, class T, class A>
  [[gnu::always_inline]] static constexpr T component(const A& a, Nothing) {
    const T& number = a.components[place<A::blades, Blade>];
    if constexpr (ComplexNumber<T>) {
      return {number.real(), -number.imag()};
    } else {
      return number;
    }
  }
};

template <BladeSet Blades, class T>
Multivector<Blades, Real<T>> real_parts(const Multivector<Blades, T>& a) {
  Multivector<Blades, Real<T>> parts;
  for (int i = 0; i < a.size; ++i) parts.components[i] = real_part(a.components[i]);
  return parts;
}

template <BladeSet Blades, class T, int... Stored>
auto real_parts(const MultivectorArray<Blades, T>& a, BladeList<Stored...>) {
  MultivectorArray<Blades, Real<T>> parts(a.shape());
  (std::transform(a.data(BasisBlade<Stored>{}), a.data(BasisBlade<Stored>{}) + a.size(),
                  parts.data(BasisBlade<Stored>{}), real_part<T>),
   ...);
  return parts;
}

}  // namespace detail::clifford

template <MultivectorExpression A>
constexpr auto conj(const A& a) {
  return detail::clifford::lazy<
      detail::clifford::ByComponent<detail::clifford::ConjugateCoefficients>>(a);
}

/// A value or an array with real coefficients, evaluated at once.
template <MultivectorExpression A>
auto real(const A& a) {
  if constexpr (A::is_array) {
    return detail::clifford::real_parts(evaluate(a), detail::clifford::blade_list<A::blades>);
  } else {
    return detail::clifford::real_parts(evaluate(a));
  }
}

template <MultivectorExpression A>
auto imag(const A& a) {
  using T = detail::clifford::Real<detail::clifford::Floating<typename A::Scalar>>;
  return real(std::complex<T>(T(0), T(-1)) * a);
}

}  // namespace bms
