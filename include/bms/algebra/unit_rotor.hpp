// The test that a rotor has unit norm, in any precision.
#pragma once

#include <algorithm>
#include <limits>

#include "bms/algebra/function.hpp"
#include "bms/core/error.hpp"

namespace bms::detail::clifford {

/// The relative error that an argument may have from rounding.
template <class T>
T input_tolerance() {
  return std::max<T>(static_cast<T>(1e-10), T(1000 * std::numeric_limits<T>::epsilon()));
}

template <class T>
Real<T> norm_error(const Multivector<BladeSet::even, T>& rotor) {
  return square_root(sum_of_squares(evaluate(project<complex_blades>(rotor * ~rotor) - 1)));
}

/// False for NaN. The cap keeps a large null multivector from passing as a fast boost.
template <class T>
bool is_unit(const Multivector<BladeSet::even, T>& rotor) {
  using R = Real<T>;
  return norm_error(rotor) < std::min<R>(input_tolerance<R>() * sum_of_squares(rotor), R(0.5));
}

template <class T>
void require_unit(const Multivector<BladeSet::even, T>& rotor) {
  if (is_unit(rotor)) return;
  if (!is_normal<Real<T>>(sum_of_squares(rotor) + Real<T>(1))) {
    fail<InvalidArgument>("a rotor has a component that is NaN, infinite or too large");
  }
  fail<InvalidArgument>("a rotor must have unit norm, but R ~R differs from 1 by ",
                        norm_error(rotor), " (use normalized(R))");
}

extern template void require_unit(const Multivector<BladeSet::even, double>&);

struct RequireUnit {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  Multivector<Blades, T> operator()(const Multivector<Blades, T>& rotor) const {
    require_unit<T>(rotor);
    return rotor;
  }
};

}  // namespace bms::detail::clifford
