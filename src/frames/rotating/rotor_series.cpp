#include "bms/frames/rotor_series.hpp"

#include <cmath>

#include "bms/core/error.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "frames/rotating/crowding.hpp"
#include "frames/rotating/transport.hpp"
#include "frames/rotating/turns.hpp"

namespace bms {
namespace {

/// What the spline of a frame goes through.
Series<Eigen::Vector4d> frame_components(const Series<SpatialRotor>& frame, int spline_degree) {
  return pointwise(detail::uncrowded(detail::continuous_frame(frame), spline_degree),
                   [](const SpatialRotor& rotor) { return Eigen::Vector4d(rotor.components); });
}

SpatialRotor rotor_of_components(const Eigen::Vector4d& q) { return {q[0], q[1], q[2], q[3]}; }

/// The spline's value at the same fraction of each step.
std::vector<Eigen::Vector3d> within_steps(const Series<Eigen::Vector3d>& series,
                                          std::span<const double> times, double fraction,
                                          int spline_degree) {
  std::vector<double> nodes(times.size() - 1);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i] = std::min(times[i] + fraction * (times[i + 1] - times[i]),
                        std::nextafter(times[i + 1], times[i]));
  }
  return resample(series, nodes, spline_degree);
}

/// The Magnus series of sixth order, from the step times omega at three Gauss-Legendre nodes. The
/// commutator of rotations is the cross product.
Eigen::Vector3d magnus_angle(const Eigen::Vector3d& early, const Eigen::Vector3d& middle,
                             const Eigen::Vector3d& late) {
  const Eigen::Vector3d slope = std::sqrt(15.0) / 3 * (late - early);
  const Eigen::Vector3d bend = 10.0 / 3 * (late - 2 * middle + early);
  const Eigen::Vector3d first = middle.cross(slope);
  const Eigen::Vector3d second = -middle.cross(2 * bend + first) / 60;
  return middle + bend / 12 + (first - 20 * middle - bend).cross(slope + second) / 240;
}

}  // namespace

Series<SpatialRotor> detail::continuous_frame(Series<SpatialRotor> frame) {
  const std::vector<double>& times = frame.times();
  check_times(times);
  for (std::size_t i = 0; i < frame.size(); ++i) {
    const double square = norm_squared(frame[i]);
    if (!(std::abs(square - 1) <= 1e-10)) {
      fail<InvalidArgument>("a frame needs unit rotors, but R ~R is ", square, " at time ",
                            times[i], std::isnormal(square) ? " (use normalized(frame))" : "");
    }
    if (i > 0 && scalar_product(frame[i], ~frame[i - 1]) < 0) frame[i] = -frame[i];
  }
  return frame;
}

Series<SpatialRotor> detail::resampled_frame(const Series<SpatialRotor>& frame,
                                             const std::vector<double>& times, int spline_degree) {
  return normalized(pointwise(
      resample(frame_components(frame, spline_degree), times, spline_degree), rotor_of_components));
}

Series<Eigen::Vector3d> detail::angular_velocity_of(const Series<SpatialRotor>& frame,
                                                    int spline_degree) {
  const Series<Eigen::Vector4d> rotors = frame_components(frame, spline_degree);
  Series<Eigen::Vector3d> rates = combine(
      [](const Eigen::Vector4d& rate, const Eigen::Vector4d& rotor) {
        const SpatialRotor omega = 2 * rotor_of_components(rate) * ~rotor_of_components(rotor);
        return Eigen::Vector3d(omega[basis::zy], omega[basis::xz], omega[basis::yx]);
      },
      dot(rotors, spline_degree), rotors);
  if (rates.size() == frame.size()) return rates;
  return resample(rates, frame.times(), spline_degree);
}

Series<SpatialRotor> frame_with_angular_velocity(const Series<Eigen::Vector3d>& omega,
                                                 const SpatialRotor& initial, int spline_degree) {
  const std::vector<double>& times = omega.times();
  detail::check_spline(spline_degree, times.size());
  require_unit_rotor(initial);
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (omega[i].allFinite()) continue;
    detail::fail<InvalidArgument>("the angular velocity is not finite at time ", times[i]);
  }
  const Series<Eigen::Vector3d> smooth = detail::uncrowded(omega, spline_degree);
  const double offset = std::sqrt(0.15);
  const auto early = within_steps(smooth, times, 0.5 - offset, spline_degree);
  const auto middle = within_steps(smooth, times, 0.5, spline_degree);
  const auto late = within_steps(smooth, times, 0.5 + offset, spline_degree);

  std::vector<SpatialRotor> rotors(times.size(), normalized(initial));
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    const double step = times[i + 1] - times[i];
    const Eigen::Vector3d angle = magnus_angle(step * early[i], step * middle[i], step * late[i]);
    rotors[i + 1] = normalized(detail::turn_by(angle) * rotors[i]);
  }
  return {times, std::move(rotors)};
}

Series<SpatialRotor> minimal_rotation_frame(const Series<Eigen::Vector3d>& axis) {
  const std::vector<double>& times = axis.times();
  detail::check_times(times);
  std::vector<Eigen::Vector3d> unit(times.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!axis[i].allFinite() || axis[i].isZero(0)) {
      detail::fail<InvalidArgument>("the axis is zero or not finite at time ", times[i]);
    }
    unit[i] = axis[i].stableNormalized();
  }
  return {times, detail::transported_frame(unit, times)};
}

}  // namespace bms
