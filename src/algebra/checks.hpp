// Tests of arguments that several of the algebra's files share.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>

#include "bms/algebra/function.hpp"
#include "bms/core/error.hpp"

namespace bms::detail::clifford {

/// The relative error that an argument may have from rounding.
template <class T>
inline constexpr T input_tolerance =
    std::max(static_cast<T>(1e-10), 1000 * std::numeric_limits<T>::epsilon());

/// The sum of the squared components. For a unit rotor, this is the Lorentz factor.
template <class T>
T sum_of_squares(const Multivector<BladeSet::even, T>& rotor) {
  T sum = 0;
  for (const T component : rotor.components) sum += component * component;
  return sum;
}

template <class T>
T norm_error(const Multivector<BladeSet::even, T>& rotor) {
  return std::abs(to_complex(rotor * ~rotor) - T{1});
}

/// False for NaN. The cap keeps a large null multivector from passing as a fast boost.
template <class T>
bool is_unit(const Multivector<BladeSet::even, T>& rotor) {
  return norm_error(rotor) <= std::min(input_tolerance<T> * sum_of_squares(rotor), T{0.5});
}

inline Eigen::Vector3d unit_direction(const Eigen::Vector3d& direction) {
  const double length = std::hypot(direction.x(), direction.y(), direction.z());
  if (!direction.allFinite() || !std::isnormal(length)) {
    fail<InvalidArgument>("a direction must be finite and not zero");
  }
  return direction / length;
}

}  // namespace bms::detail::clifford
