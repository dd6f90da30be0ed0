// A sphere's samples as events on outgoing light rays: what both ways to extrapolate start from.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "bms/extraction/extrapolation.hpp"

namespace bms::detail {

/// All in the units of the result.
struct RetardedSphere {
  const AnyWaveform* waveform = nullptr;
  std::vector<double> times;
  std::vector<double> areal_radius;
  double adm_energy = 0;

  /// The stored modes, times unit r^power, are those that tend to the field on null infinity.
  double unit = 1;
  int power = 1;

  double scale_at(double radius) const {
    double scale = unit;
    for (int i = 0; i < power; ++i) scale *= radius;
    return scale;
  }
};

/// The coordinate radius. Throws unless the sphere records one, and lies on it.
double coordinate_radius(const ExtractionSphere& sphere);

/// Refers to the sphere's waveform.
RetardedSphere retarded(const ExtractionSphere& sphere, const ExtrapolationOptions& options);

/// What `retarded` makes up for these spheres.
std::vector<std::string> assumptions_for(std::span<const ExtractionSphere> spheres,
                                         const ExtrapolationOptions& options);

/// The part of `covered` that the options ask for. Throws if there is none.
TimeRange wanted_times(TimeRange covered, const ExtrapolationOptions& options);

/// Gives a result with its modes and `error` the labels of null infinity, and its `relative_error`.
void complete(Extrapolated& result, const Metadata& sphere, const ExtrapolationOptions& options,
              const std::string& method);

}  // namespace bms::detail
