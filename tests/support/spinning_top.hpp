// A rigid pattern that spins about an axis which circles another, with its frames in closed form.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "bms/frames/rotating_frames.hpp"

namespace bms::testing {

struct SpinningTop {
  double spin = 0.05;
  double precession = 0.004;
  double cone = 0.4;
  SpatialRotor mount = 1;  ///< Turns the whole motion.

  SpatialRotor body(double u) const {
    return mount * spherical_rotor(cone, precession * u) * spherical_rotor(0, spin * u);
  }
  SpatialRotor coprecessing(double u) const {
    return body(u) * spherical_rotor(0, -(spin + precession * std::cos(cone)) * u);
  }
  Eigen::Vector3d omega(double u) const {
    return precession * direction(mount) + spin * direction(body(u));
  }

  /// The modes (2, 2) and (2, -2) are 1 in the frame of the body.
  Waveform<Strain> strain(const std::vector<double>& times, int ell_max = 2) const {
    Waveform<Strain> rigid(times, ell_max);
    for (std::size_t i = 0; i < rigid.size(); ++i) rigid(i, 2, 2) = rigid(i, 2, -2) = 1;
    return to_inertial_frame(Rotating(rigid, Series(times, [this](double u) { return body(u); })));
  }
};

/// The largest value, or NaN if there is one.
inline double worst_of(const Series<double>& errors) {
  const bool broken = std::ranges::any_of(errors, [](double each) { return std::isnan(each); });
  return broken ? std::nan("") : std::ranges::max(errors);
}

/// The largest angle between a frame and `expected(time)`.
inline double frame_error(const Series<SpatialRotor>& frame, auto expected) {
  return worst_of(combine(
      [&](const SpatialRotor& rotor, double time) {
        return 2 * to_quaternion(~rotor * SpatialRotor(expected(time))).vec().norm();
      },
      frame, times_of(frame)));
}

/// The largest distance between a series of vectors and `expected(time)`.
inline double vector_error(const Series<Eigen::Vector3d>& vectors, auto expected) {
  return worst_of(norm(vectors - Series<Eigen::Vector3d>(vectors.times(), expected)));
}

}  // namespace bms::testing
