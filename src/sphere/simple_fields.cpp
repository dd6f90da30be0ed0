#include "bms/sphere/simple_fields.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ostream>

namespace bms {

Modes<0> n_dot(const Eigen::Vector3d& v) {
  const double unit = std::sqrt(2 * std::numbers::pi / 3);
  Modes<0> modes(1);
  modes(1, -1) = unit * Complex(v.x(), v.y());
  modes(1, 0) = unit * std::numbers::sqrt2 * v.z();
  modes(1, 1) = -std::conj(modes(1, -1));
  return modes;
}

std::ostream& detail::print_modes(std::ostream& stream, int spin_weight,
                                  std::span<const Complex> modes) {
  if (std::ranges::count(modes, 0.0) == std::ssize(modes)) return stream << "0\n";
  auto mode = modes.begin();
  for (int ell = lowest_ell(spin_weight); mode != modes.end(); ++ell) {
    for (int m = -ell; m <= ell; ++m, ++mode) {
      if (*mode == 0.0) continue;
      stream << ell << ' ' << m << ' ' << mode->real() + 0.0 << ' ' << mode->imag() + 0.0 << '\n';
    }
  }
  return stream;
}

}  // namespace bms
