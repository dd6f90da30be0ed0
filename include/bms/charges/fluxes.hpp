// What the waves carry away in unit time, and the memory that they leave.
#pragma once

#include <Eigen/Core>
#include <optional>

#include "bms/waveform/calculus.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms {

/// -dE/du: the integral of |dot(h)|^2 / 16 pi over the sphere.
Series<double> energy_flux(const Waveform<Strain>& h, int spline_degree = default_spline_degree);

/// -dP/du: the integral of n |dot(h)|^2 / 16 pi.
Series<Eigen::Vector3d> momentum_flux(const Waveform<Strain>& h,
                                      int spline_degree = default_spline_degree);

/// -dJ/du.
Series<Eigen::Vector3d> angular_momentum_flux(const Waveform<Strain>& h,
                                              int spline_degree = default_spline_degree);

/// The strain that the energy radiated since the first time builds up (the null memory), up to
/// `ell_max` or else that of `h`.
Waveform<Strain> null_memory(const Waveform<Strain>& h, std::optional<int> ell_max = {},
                             int spline_degree = default_spline_degree);

}  // namespace bms
