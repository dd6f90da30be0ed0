// Multivectors as text.
#pragma once

#include <ostream>
#include <sstream>

#include "bms/algebra/multivector.hpp"

namespace bms {

/// Writes, for example, `0.5 - 2 yx + 1 txyz`, with the stream's format for numbers. Components
/// that are zero are left out.
template <SingleMultivector E>
  requires(!detail::clifford::Batch<typename E::Scalar>)
std::ostream& operator<<(std::ostream& stream, const E& expression) {
  const auto value = evaluate(expression);
  using T = typename decltype(value)::Scalar;
  // Through a string, so that a field width applies to the whole.
  std::ostringstream text;
  text.imbue(stream.getloc());
  text.flags(stream.flags() & ~std::ios::showpos);
  text.precision(stream.precision());
  bool first = true;
  for (int blade = 0; blade < detail::clifford::blade_count; ++blade) {
    if (!detail::clifford::contains(E::blades, blade)) continue;
    const T& component = value.components[detail::clifford::position(E::blades, blade)];
    if (component == T(0)) continue;
    if (first) {
      text << component;
    } else if constexpr (detail::clifford::ComplexNumber<T>) {
      text << " + " << component;
    } else {
      text << (component < T(0) ? " - " : " + ") << detail::clifford::modulus(component);
    }
    if (blade != 0) text << ' ' << detail::clifford::blade_names[blade];
    first = false;
  }
  return stream << (first ? "0" : text.str());
}

}  // namespace bms
