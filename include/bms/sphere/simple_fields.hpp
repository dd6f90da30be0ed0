// The functions on the sphere from which models and aspects are built, and modes as text.
#pragma once

#include <Eigen/Core>
#include <iosfwd>
#include <span>

#include "bms/sphere/field_expression.hpp"

namespace bms {

/// The harmonic sYlm, as modes up to its own l.
template <int SpinWeight>
Modes<SpinWeight> unit_mode(int ell, int m) {
  Modes<SpinWeight> modes(ell);
  modes(ell, m) = 1.0;
  return modes;
}

/// The function v.n of the direction n. Its `dipole` is v / 3.
Modes<0> n_dot(const Eigen::Vector3d& v);

namespace detail {
std::ostream& print_modes(std::ostream& stream, int spin_weight, std::span<const Complex> modes);
}

/// A line "l m real imaginary" for each mode that is not zero.
template <SpinWeighted F>
std::ostream& operator<<(std::ostream& stream, const F& field)
  requires(!detail::fields::kind_of<F>.in_time && !detail::fields::kind_of<F>.on_grid)
{
  const auto modes = evaluate(field);
  return detail::print_modes(stream, modes.spin_weight, modes.data());
}

}  // namespace bms
