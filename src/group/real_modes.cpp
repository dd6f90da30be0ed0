#include "bms/group/real_modes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"

namespace bms {

void set_real_mode(Modes<0>& modes, int ell, int m, Complex value) {
  if (m == 0 && value.imag() != 0) {
    detail::fail<InvalidArgument>("the mode (", ell, ", 0) of a real function must be real, but ",
                                  "its imaginary part is ", value.imag());
  }
  modes(ell, m) = value;
  if (m != 0) modes(ell, -m) = detail::parity(m) * std::conj(value);
}

namespace detail {

Modes<0> checked_real_modes(const Modes<0>& modes) {
  double largest = 0;
  int highest = 0;
  for (int ell = 0; ell <= modes.ell_max(); ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      const Complex mode = modes(ell, m);
      if (!std::isfinite(mode.real()) || !std::isfinite(mode.imag())) {
        fail<InvalidArgument>("the supertranslation's mode (", ell, ", ", m, ") is not finite");
      }
      largest = std::max({largest, std::abs(mode.real()), std::abs(mode.imag())});
      if (mode != 0.0) highest = ell;
    }
  }
  Modes<0> real(highest);
  for (int ell = 0; ell <= highest; ++ell) {
    for (int m = 0; m <= ell; ++m) {
      const Complex mode = modes(ell, m);
      const Complex excess = mode - parity(m) * std::conj(modes(ell, -m));
      if (std::max(std::abs(excess.real()), std::abs(excess.imag())) > 1e-12 * largest) {
        fail<InvalidArgument>("the supertranslation is not real: its mode (", ell, ", ", -m,
                              ") is ", modes(ell, -m), ", but (-1)^m times the conjugate of (", ell,
                              ", ", m, ") is ", parity(m) * std::conj(mode),
                              " (set modes by set_real_mode, or take real(alpha))");
      }
      set_real_mode(real, ell, m, m == 0 ? mode.real() : mode - 0.5 * excess);
    }
  }
  return real;
}

double root_mean_square(const Modes<0>& modes) {
  double sum = 0;
  for (const Complex mode : modes.data()) sum += std::norm(mode);
  return std::sqrt(sum / (4 * std::numbers::pi));
}

}  // namespace detail
}  // namespace bms
