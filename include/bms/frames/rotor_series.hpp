// A rotor for each time: a frame that rotates. Products come from the arithmetic of all series.
#pragma once

#include <Eigen/Core>
#include <concepts>
#include <vector>

#include "bms/algebra/inverse.hpp"
#include "bms/algebra/rotor.hpp"
#include "bms/waveform/series_calculus.hpp"

namespace bms {
namespace detail {

/// The series itself, or a copy with all four blades if its rotors have fewer.
template <SpatialRotorExpression R>
decltype(auto) with_all_blades(const Series<R>& frame) {
  if constexpr (std::same_as<R, SpatialRotor>) {
    return frame;
  } else {
    return pointwise(frame, [](const R& rotor) { return SpatialRotor(rotor); });
  }
}

/// R and -R are one rotation: this takes the sign nearer to the rotor before. Throws, naming the
/// time, unless all have unit norm.
Series<SpatialRotor> continuous_frame(Series<SpatialRotor> frame);

Series<SpatialRotor> resampled_frame(const Series<SpatialRotor>& frame,
                                     const std::vector<double>& times, int spline_degree);
Series<Eigen::Vector3d> angular_velocity_of(const Series<SpatialRotor>& frame, int spline_degree);

}  // namespace detail

template <SpatialRotorExpression R>
auto reverse(const Series<R>& frame) {
  return pointwise(frame, [](const R& rotor) { return ~rotor; });
}
template <SpatialRotorExpression R>
auto operator~(const Series<R>& frame) {
  return bms::reverse(frame);
}
template <SpatialRotorExpression R>
auto inverse(const Series<R>& frame) {
  return pointwise(frame, [](const R& rotor) { return inverse(rotor); });
}
template <SpatialRotorExpression R>
auto normalized(const Series<R>& frame) {
  return pointwise(frame, [](const R& rotor) { return normalized(rotor); });
}

/// R z ~R: the frame's z axis.
template <SpatialRotorExpression R>
Series<Eigen::Vector3d> direction(const Series<R>& frame) {
  return pointwise(frame, [](const R& rotor) { return direction(SpatialRotor(rotor)); });
}

/// R v ~R: from the frame's axes to the inertial ones. The vector is a constant or a series.
template <SpatialRotorExpression R, class Vectors>
Series<Eigen::Vector3d> rotate(const Series<R>& frame, const Vectors& vectors) {
  return detail::at_each_time(
      [](const R& rotor, const Eigen::Vector3d& v) { return rotate(SpatialRotor(rotor), v); },
      frame, vectors);
}

/// The spline through the rotors, whose signs are first made continuous, normalised.
template <SpatialRotorExpression R>
Series<SpatialRotor> resample(const Series<R>& frame, const std::vector<double>& times,
                              int spline_degree = default_spline_degree) {
  return detail::resampled_frame(detail::with_all_blades(frame), times, spline_degree);
}

/// 2 dot(R) ~R, in the inertial axes.
template <SpatialRotorExpression R>
Series<Eigen::Vector3d> angular_velocity(const Series<R>& frame,
                                         int spline_degree = default_spline_degree) {
  return detail::angular_velocity_of(detail::with_all_blades(frame), spline_degree);
}

/// The solution of dot(R) = omega R / 2 that starts at `initial`, for the spline through omega.
Series<SpatialRotor> frame_with_angular_velocity(const Series<Eigen::Vector3d>& omega,
                                                 const SpatialRotor& initial = 1,
                                                 int spline_degree = default_spline_degree);

/// The frame whose z axis follows `axis`, of any length but zero, and which never turns about it.
/// It starts as the shortest turn from z.
Series<SpatialRotor> minimal_rotation_frame(const Series<Eigen::Vector3d>& axis);

}  // namespace bms
