#include "io/codecs/orbit_frame.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/algebra/log.hpp"
#include "bms/sphere/wigner.hpp"

namespace bms::detail::io {
namespace {

/// A turn from z to the axis of the sum over times of Im <next| L |this>, for rows of l = 2.
SpatialRotor turn_to_orbit(std::span<const Complex> quadrupoles) {
  Complex x_plus_iy = 0;
  double z = 0;
  for (std::size_t center = 2; center + 5 < quadrupoles.size(); center += 5) {
    const Complex *now = &quadrupoles[center], *next = now + 5;
    for (int m = -2; m <= 2; ++m) z += m * (std::conj(next[m]) * now[m]).imag();
    for (int m = -2; m < 2; ++m) {
      x_plus_iy += Complex(0, std::sqrt((2 - m) * (3 + m)) / 2) *
                   (std::conj(now[m + 1]) * next[m] - std::conj(next[m + 1]) * now[m]);
    }
  }
  const double length = std::hypot(std::abs(x_plus_iy), z);
  if (!std::isnormal(length)) return 1;
  const Complex tilt = x_plus_iy / std::copysign(length, z);
  const double scalar = 1 + std::abs(z) / length;
  return quaternion(scalar, -tilt.imag(), tilt.real(), 0) * (1 / std::sqrt(2 * scalar));
}

}  // namespace

std::vector<SpatialRotor> frame_rotors(std::span<const double> log_frame) {
  std::vector<SpatialRotor> rotors;
  rotors.reserve(log_frame.size() / 3);
  for (std::size_t i = 0; i < log_frame.size(); i += 3) {
    const double* v = &log_frame[i];
    const double angle = std::sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    const double sinc = angle > 0 ? std::sin(angle) / angle : 1;
    rotors.push_back(quaternion(std::cos(angle), sinc * v[0], sinc * v[1], sinc * v[2]));
  }
  return rotors;
}

void follow_orbit(const PairedLayout& layout, double tolerance, RotatingModes& data, int threads) {
  if (layout.ell_min > 2 || layout.ell_max < 2 || layout.ell_max > rotation_ell_limit) return;
  if (tolerance < 1e-14 * layout.ell_max) return;
  const std::span modes(data.modes.data(), data.modes.size());
  std::vector<Complex> quadrupoles(5 * layout.samples);
  for (std::size_t i = 0; i < layout.samples; ++i) {
    const Complex* row = &modes[i * layout.modes()];
    std::copy_n(row + mode_index(layout.ell_min, 2, -2), 5, &quadrupoles[5 * i]);
  }
  const SpatialRotor upright = turn_to_orbit(quadrupoles);
  rotate_frame(2, 2, upright, quadrupoles, quadrupoles, threads);

  const double step = std::ldexp(1.0, std::max(std::ilogb(tolerance), -40));
  double angle = 0;
  for (std::size_t i = 0; i < layout.samples; ++i) {
    const double wanted = -std::arg(quadrupoles[5 * i + 4]) / 4;
    if (std::isfinite(wanted)) angle += std::remainder(wanted - angle, std::numbers::pi / 2);
    const SpatialRotor rotor = upright * quaternion(std::cos(angle), 0, 0, std::sin(angle));
    // Of the rotor and its negative, which rotate alike, take the one with the shorter logarithm.
    const SpatialRotor logarithm = log(std::copysign(1.0, rotor[basis::scalar]) * rotor);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      data.log_frame[3 * i + axis] =
          std::nearbyint(logarithm.components[axis + 1] / step) * step + 0.0;
    }
  }
  rotate_frame(layout.ell_min, layout.ell_max, frame_rotors(data.log_frame), modes, modes, threads);
}

}  // namespace bms::detail::io
