// The angular velocity of a field (Boyle 2013, arXiv:1302.2919).
#pragma once

#include <Eigen/Core>

#include "bms/frames/mode_rows.hpp"
#include "bms/waveform/series.hpp"

namespace bms {
namespace detail {

Series<Eigen::Vector3d> angular_velocity_of(const ModeRows& field, int spline_degree);

}  // namespace detail

/// The omega, in the axes of the modes, that minimises the norm of dot(f) + i omega.L f at each
/// time. Where the field is zero or has an axis of symmetry, the part that is left free is zero,
/// and a warning names the times.
template <class F>
Series<Eigen::Vector3d> angular_velocity(const F& field,
                                         int spline_degree = default_spline_degree) {
  return detail::with_mode_rows(field, [=](const detail::ModeRows& rows) {
    return detail::angular_velocity_of(rows, spline_degree);
  });
}

}  // namespace bms
