// Comparing multivectors in tests, and some that have nothing special about them.
#pragma once

#include <cmath>

#include "bms/algebra/print.hpp"
#include "bms/algebra/rotor.hpp"

namespace bms::testing {

using General = Multivector<BladeSet::all>;

/// The Euclidean distance between the lists of components. It is NaN if any of them is.
inline double gap(const General& a, const General& b) {
  double sum = 0;
  for (int i = 0; i < General::size; ++i) sum += std::pow(a.components[i] - b.components[i], 2);
  return std::sqrt(sum);
}

/// Components in [-1, 1] that follow no pattern, and differ from seed to seed.
template <BladeSet Blades, class T = double>
Multivector<Blades, T> arbitrary(int seed) {
  Multivector<Blades, T> value;
  for (int i = 0; i < value.size; ++i) {
    value.components[i] = static_cast<T>(std::sin(1.0 + 17.3 * seed + (2.9 + seed) * i * i + i));
  }
  return value;
}

inline Rotor arbitrary_rotor(int seed) { return exp(arbitrary<BladeSet::bivector>(seed)); }

}  // namespace bms::testing
