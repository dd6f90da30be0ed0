// The modes of real functions, for which f(l, -m) = (-1)^m conj(f(l, m)).
#pragma once

#include "bms/sphere/modes.hpp"

namespace bms {

/// Sets the mode (ell, m) and its partner at -m. Throws if m is 0 and `value` is not real.
void set_real_mode(Modes<0>& modes, int ell, int m, Complex value);

namespace detail {

/// The function, made exactly real, and without the highest degrees if they are zero. Throws
/// unless it is finite, and real to 1e-12 of its largest mode.
Modes<0> checked_real_modes(const Modes<0>& modes);

/// The same function with room for modes up to `ell_max`, less those that do not fit.
Modes<0> with_ell_max(const Modes<0>& modes, int ell_max);

/// a + weight b, with the degrees of both.
Modes<0> add_multiple(const Modes<0>& a, double weight, const Modes<0>& b);

/// The root mean square over the sphere of the degrees from `ell_min` upward.
double root_mean_square(const Modes<0>& modes, int ell_min = 0);

}  // namespace detail
}  // namespace bms
