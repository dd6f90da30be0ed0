#include "bms/group/real_modes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/error.hpp"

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
                              " (set_real_mode sets a mode along with its partner)");
      }
      set_real_mode(real, ell, m, m == 0 ? mode.real() : mode - 0.5 * excess);
    }
  }
  return real;
}

Modes<0> with_ell_max(const Modes<0>& modes, int ell_max) {
  Modes<0> result(ell_max);
  std::copy_n(modes.data().begin(), std::min(modes.data().size(), result.data().size()),
              result.data().begin());
  return result;
}

Modes<0> add_multiple(const Modes<0>& a, double weight, const Modes<0>& b) {
  Modes<0> sum = with_ell_max(a, std::max(a.ell_max(), b.ell_max()));
  for (std::size_t i = 0; i < b.data().size(); ++i) sum.data()[i] += weight * b.data()[i];
  return sum;
}

double root_mean_square(const Modes<0>& modes, int ell_min) {
  double sum = 0;
  for (auto i = to_size(mode_count(0, ell_min - 1)); i < modes.data().size(); ++i) {
    sum += std::norm(modes.data()[i]);
  }
  return std::sqrt(sum / (4 * std::numbers::pi));
}

}  // namespace detail
}  // namespace bms
