// The uniform motion of a system, from its centre-of-mass charge G and its energy E.
#pragma once

#include <Eigen/Core>
#include <optional>

#include "bms/charges/charges.hpp"
#include "bms/frames/drift.hpp"

namespace bms {

/// A binary on a circular orbit that does not precess. The masses are in the unit of the times.
struct CircularBinary {
  double mass1;
  double mass2;
};

/// The line X + v u that is closest to `position`, which is G / E, over all its times.
Drift fit_center_of_mass(const Series<Eigen::Vector3d>& position,
                         int spline_degree = default_spline_degree);

/// The same with the model of Khairnar et al. (arXiv:2603.24661), which adds the small circle that
/// G / E runs through in each orbit. The strain `h` gives the orbit's axis and phase.
///
/// Throws unless the times span an orbit about a steady axis.
Drift fit_center_of_mass(const Series<Eigen::Vector3d>& position, const Waveform<Strain>& h,
                         const CircularBinary& binary, int spline_degree = default_spline_degree);

namespace detail {

/// G / E
Series<Eigen::Vector3d> position_from(const Series<PoincareCharges>& charges);

Drift fit_charges(const Waveform<Psi1>& psi1, const Waveform<Psi2>& psi2,
                  const Waveform<Shear>& sigma, TimeRange window,
                  const std::optional<CircularBinary>& binary, int degree);

}  // namespace detail

/// Either fit, on the samples in a window of Bondi data with psi1, psi2, and the shear or the
/// strain.
template <detail::BondiLike Data>
Drift fit_center_of_mass(const Data& data, TimeRange window,
                         const std::optional<CircularBinary>& binary = {},
                         int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi1, Psi2> fields(data);
  return detail::fit_charges(fields.psi<1>(), fields.psi<2>(), fields.sigma(), window, binary,
                             spline_degree);
}

}  // namespace bms
