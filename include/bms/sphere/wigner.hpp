// Rotation of modes by Wigner's D matrices.
//
// With D^l_{m,n}(R) = exp(i m phi) d^l_{m,n}(theta) exp(i n psi), the function f'(Q) = f(R Q),
// which is f as seen from the frame R, has the modes  f'_{l,n} = sum over m of f_{l,m}
// D^l_{m,n}(R).
#pragma once

#include <span>

#include "bms/algebra/rotor.hpp"
#include "bms/sphere/modes.hpp"

namespace bms {

/// The highest `ell_max` of a rotation, whose tables grow as its cube.
inline constexpr int rotation_ell_limit = 256;

/// Rotates any number of functions, stored one after another, into `rotated`, which may be `modes`
/// itself. `threads` = 0 leaves the number of threads to OpenMP.
void rotate_frame(int spin_weight, int ell_max, const SpatialRotor& frame,
                  std::span<const Complex> modes, std::span<Complex> rotated, int threads = 0);

/// The same, with one frame for each function.
void rotate_frame(int spin_weight, int ell_max, std::span<const SpatialRotor> frames,
                  std::span<const Complex> modes, std::span<Complex> rotated, int threads = 0);

/// The function as seen from the rotated frame.
template <int SpinWeight>
Modes<SpinWeight> rotate_frame(Modes<SpinWeight> modes, const SpatialRotor& frame) {
  rotate_frame(SpinWeight, modes.ell_max(), frame, modes.data(), modes.data());
  return modes;
}

}  // namespace bms
