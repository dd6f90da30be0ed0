// From spheres of finite radius to null infinity.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bms/extraction/integration.hpp"
#include "bms/extraction/sphere_data.hpp"
#include "bms/waveform/time_range.hpp"

namespace bms {

inline constexpr int extrapolation_order_limit = 12;

/// Messages name each option as the command spells it: `total_mass` is --total-mass.
struct ExtrapolationOptions {
  /// The highest power of 1/r that is removed.
  int order = 2;

  /// Brings the result from code units to units of this mass.
  std::optional<double> total_mass{};

  /// The mass in the tortoise coordinate, in the spheres' units. The default is their own record,
  /// or else the total mass, or else 1.
  std::optional<double> adm_energy{};

  /// Keeps only these retarded times, in the units of the result.
  std::optional<TimeRange> window{};

  int spline_degree = default_spline_degree;
  int threads = 0;  ///< 0 leaves the number to OpenMP.
};

struct Extrapolated {
  /// At retarded times, with the leading power of r scaled out.
  AnyWaveform waveform;

  /// The norm of its difference from the order below. Below order 1 is the outermost sphere.
  Series<double> error{};

  /// The root mean square of `error` in time, over that of the waveform's norm.
  double relative_error = 0;

  /// The most by which the fit magnifies an error in the spheres: the sum of its |weights|.
  double noise_gain = 1;

  /// A phrase for each thing that the spheres did not record.
  std::vector<std::string> assumptions{};

  /// What the perturbative method integrated with.
  std::optional<IntegrationOptions> integration{};
};

/// Fits a polynomial in 1/r at each retarded time that all the spheres cover, and keeps its
/// constant (arXiv:0905.3177). It needs more spheres than the order, and warns if `noise_gain` is
/// above 100.
Extrapolated extrapolate(std::span<const ExtractionSphere> spheres,
                         const ExtrapolationOptions& options = {});

/// Removes from psi4 on one sphere the terms that an outgoing wave on Schwarzschild's spacetime has
/// at order 1 or 2 in 1/r (arXiv:1503.00718). The cutoff and taper are in the units of the result.
Extrapolated extrapolate_perturbatively(const ExtractionSphere& sphere,
                                        const ExtrapolationOptions& options = {},
                                        const IntegrationOptions& integration = {});

}  // namespace bms
