// Renormalisation of rotors, and of other multivectors.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

#include "bms/algebra/function.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace detail::clifford {

template <BladeSet Blades, class T>
T largest_component(const Multivector<Blades, T>& a) {
  T largest = 0;
  for (const T component : a.components) largest = std::max(largest, std::abs(component));
  return largest;
}

struct Normalize {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  auto operator()(const Multivector<Blades, T>& given) const {
    Multivector<Blades, T> a = given;
    auto square = evaluate(project<complex_blades>(a * ~a));
    if (!std::isnormal(largest_component(square))) {  // The squares overflowed or underflowed.
      a = a / largest_component(a);
      square = project<complex_blades>(a * ~a);
    }
    constexpr bool is_rotor =
        is_subset(BladeSet::scalar, Blades) && is_subset(Blades, BladeSet::even);
    if constexpr (is_rotor && is_subset(BladeSet::pseudoscalar, decltype(square)::blades)) {
      const std::complex<T> length = std::sqrt(to_complex(square));
      require_length(std::abs(length));
      return evaluate(from_complex(T{1} / length) * a);
    } else {
      const T length =
          std::sqrt(is_rotor ? square[basis::scalar] : std::abs(square[basis::scalar]));
      require_length(length);
      return evaluate(a / length);
    }
  }

  template <class T>
  static void require_length(T length) {
    if (!(length > 0) || !std::isfinite(length)) {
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
