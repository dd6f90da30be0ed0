// The product of a field with its own conjugate.
#pragma once

#include <utility>

#include "bms/sphere/field_arithmetic.hpp"

namespace bms {
namespace detail::fields {

void write_squared_modulus(const Demand& demand, const Operand& field);

struct SquaredModulus {
  static Shape shape(Shape operand) { return Multiply::shape(operand, operand); }
  static void write(const Demand& demand, const auto& field) {
    write_squared_modulus(demand, Operand(field));
  }
};

}  // namespace detail::fields

/// f * conj(f), for which f is computed only once.
template <SpinWeighted F>
auto squared_modulus(F&& field) {
  return detail::fields::make_node<0, detail::fields::kind_of<F>.on_grid>(
      detail::fields::SquaredModulus{}, std::forward<F>(field));
}

}  // namespace bms
