// Spheres around a source whose field on null infinity is known.
#pragma once

#include <cmath>
#include <vector>

#include "bms/extraction/sphere_data.hpp"

namespace bms::testing {

/// Samples of one sphere, as yet zero, with the radius scaled out and the mass not.
inline ExtractionSphere empty_sphere(const FieldInfo& field, double radius,
                                     const std::vector<double>& times, int ell_max = 2) {
  ExtractionSphere sphere{AnyWaveform(field, times, ell_max, Convention::sxs)};
  Metadata& metadata = sphere.waveform.metadata();
  metadata.radius = radius;
  metadata.finite_radius = true;
  metadata.mass_scaled_out = false;
  return sphere;
}

inline double tortoise(double r, double energy) {
  return r + 2 * energy * std::log(r / (2 * energy) - 1);
}

/// The (2, 2) mode on null infinity, at a time in units of the mass.
inline Complex distant_tone(double u) { return std::polar(1.0, -0.08 * u); }

/// r psi4 = F(u) (1 + (3 + 2i) / r + 40 / r^2) around a unit mass, in isotropic coordinates, as a
/// code records it that knows no areal radius.
inline ExtractionSphere isotropic_sphere(double radius, const std::vector<double>& times) {
  ExtractionSphere sphere = empty_sphere(field_info<Psi4>(), radius, times);
  sphere.waveform.metadata().radius_scaled_out = false;
  sphere.waveform.metadata().psi4_sign_reversed = true;
  const double r = radius * std::pow(1 + 0.5 / radius, 2);
  for (std::size_t i = 0; i < times.size(); ++i) {
    sphere.waveform(i, 2, 2) =
        distant_tone(times[i] - tortoise(r, 1)) * (1.0 + Complex(3, 2) / r + 40 / (r * r)) / r;
  }
  return sphere;
}

/// The largest difference of the (2, 2) mode from `factor` times the tone.
inline double tone_error(const AnyWaveform& waveform, Complex factor = 1) {
  double error = 0;
  for (std::size_t i = 0; i < waveform.size(); ++i) {
    const double gap = std::abs(waveform(i, 2, 2) - factor * distant_tone(waveform.times()[i]));
    if (!(gap <= error)) error = gap;
  }
  return error;
}

}  // namespace bms::testing
