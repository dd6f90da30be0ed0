// Renormalisation of rotors, and of other multivectors.
#pragma once

#include <complex>

#include "bms/algebra/series.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace detail::clifford {

struct Normalize {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  auto operator()(const Multivector<Blades, T>& given) const {
    Multivector<Blades, T> a = given;
    auto square = evaluate(project<complex_blades>(a * ~a));
    if (!is_normal(largest_component(square))) {  // The squares overflowed or underflowed.
      a = a / largest_component(a);
      square = project<complex_blades>(a * ~a);
    }
    constexpr bool is_rotor =
        is_subset(BladeSet::scalar, Blades) && is_subset(Blades, BladeSet::even);
    if constexpr (is_rotor && is_subset(BladeSet::pseudoscalar, decltype(square)::blades)) {
      require_length<Real<T>>(modulus(square[basis::scalar]) + modulus(square[basis::txyz]));
      if constexpr (std::floating_point<T>) {
        return evaluate(from_complex(T{1} / std::sqrt(to_complex(square))) * a);
      } else {
        return evaluate(inverse(central_root<T>(square)) * a);
      }
    } else {
      const T signed_square = square[basis::scalar];
      const T length = square_root(is_rotor ? signed_square : T(modulus(signed_square)));
      require_length(modulus(length));
      return evaluate(a / length);
    }
  }

  template <class T>
  static void require_length(const T& length) {
    if (!is_normal(length)) {
      fail<InvalidArgument>(
          "cannot normalise a multivector whose norm is zero, imaginary or not finite");
    }
  }
};

}  // namespace detail::clifford

/// The rotor R (R ~R)^(-1/2), which also removes any pseudoscalar part that rounding has left in
/// R ~R. A multivector that is not even, or has no scalar blade, is divided by its norm.
template <MultivectorExpression A>
auto normalized(const A& a) {
  return detail::clifford::map<detail::clifford::Normalize>(a);
}

}  // namespace bms
