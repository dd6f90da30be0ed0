// The drift of a simulation's centre of mass: section VI and appendix E of arXiv:1509.00862.
//
// Tracks are in the simulation's code units, as are all times here. A drift's lengths are in units
// of the total mass, as waveforms are.
#pragma once

#include <Eigen/Core>
#include <iosfwd>
#include <optional>
#include <vector>

#include "bms/frames/horizons.hpp"
#include "bms/group/bms_element.hpp"
#include "bms/transform/complete_times.hpp"

namespace bms {

/// A position at each time.
struct Track {
  std::vector<double> times{};
  std::vector<Eigen::Vector3d> positions{};
};

/// The mean of the two centres, weighted by the Christodoulou masses, at those times of horizon A
/// that lie within the track of B. Where B has no such sample, its spline stands in.
Track center_of_mass_track(const Horizons& horizons);

/// The metadata's time of the common horizon, or else that horizon's first time, if there is one.
std::optional<double> merger_time(const Horizons& horizons,
                                  const SimulationMetadata& metadata = {});

struct DriftOptions {
  /// The window of the fit. By default it runs from 1% to 90% of the track, as in the paper, or of
  /// its part before the common horizon if that forms sooner. The SXS catalog starts at
  /// `SimulationMetadata::reference_time`.
  std::optional<double> start{};
  std::optional<double> end{};

  /// The waveform's unit of mass. By default it is the sum of the Christodoulou masses at the start
  /// of the window, or 1 for a bare track.
  std::optional<double> total_mass{};
};

/// The uniform motion that is closest to a track.
struct Drift {
  Eigen::Vector3d translation = Eigen::Vector3d::Zero();  ///< The position at time 0.
  Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
  double total_mass = 1;  ///< In code units.

  TimeRange window{0, 0};
  /// The root mean square over the window of the distance from the old origin, and from the new.
  double residual_before = 0;
  double residual_after = 0;

  /// Where the new origin is at this time.
  Eigen::Vector3d displacement(double time) const {
    return translation + time / total_mass * velocity;
  }

  /// The observer who follows the drift: translation(0, translation) * lorentz_boost(velocity).
  BmsElement element() const;
};

/// Minimises the integral of |position - translation - velocity t|^2 over exactly the window
/// (eq:optimal-transformation). Throws InsufficientData if the window leaves the track.
Drift fit_drift(const Track& track, const DriftOptions& options = {});

/// The same, for the centre of mass.
Drift fit_drift(const Horizons& horizons, const DriftOptions& options = {});

/// The track as seen from the new origin, to first order in the velocity.
Track without_drift(Track track, const Drift& drift);

/// A few lines, one for each figure.
std::ostream& operator<<(std::ostream& stream, const Drift& drift);

}  // namespace bms
