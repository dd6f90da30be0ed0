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

/// The root mean square of the function over the sphere.
double root_mean_square(const Modes<0>& modes);

}  // namespace detail
}  // namespace bms
