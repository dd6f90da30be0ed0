// The inner loops of `FieldRates`. Each takes the values on a grid at some times, one after
// another.
#pragma once

#include <span>

#include "bms/core/storage.hpp"

namespace bms::detail {

/// constant + u slope, at each point of a grid.
template <class Number>
struct LinearInTime {
  Index points;
  Number* constant;
  Number* slope;
};

/// sum += factor operand, at each time u.
void add_products(LinearInTime<const Complex> factor, std::span<const double> times,
                  const Complex* operand, Complex* sum);

/// The adjoint of that: adds the sums over time of conj(operand) other, and of u times it.
void add_overlaps(LinearInTime<Complex> sums, std::span<const double> times, const Complex* operand,
                  const Complex* other);

}  // namespace bms::detail
