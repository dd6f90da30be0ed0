// The corotating frame.
#include <algorithm>

#include "bms/core/warnings.hpp"
#include "bms/frames/rotating_frames.hpp"
#include "frames/rotating/moments.hpp"
#include "frames/rotating/steady.hpp"
#include "frames/rotating/turns.hpp"

namespace bms::detail {
namespace {

/// The constant turn from z to the mean of the coprecessing axis, as the frame sees that.
SpatialRotor turn_to_mean_axis(const ModeRows& field, const Series<SpatialRotor>& frame,
                               TimeRange window, const CorotatingOptions& options) {
  const RowRange rows = rows_within(field.times, window);
  const ModeRows part{field.spin_weight,
                      field.ell_max,
                      rows.of(field.times),
                      {field.row(rows.begin), field.row(rows.end)}};
  const FoundCoprecessingFrame found = coprecessing_frame_of(
      part, {.spline_degree = options.spline_degree, .threads = options.threads});
  if (covers_all(found.ill_defined, part.times)) {
    fail<InsufficientData>("the field has no axis from ", window.first, " to ", window.last,
                           " to align the frame with; choose times within the inspiral");
  }
  const Eigen::Vector3d mean = time_average(direction(~frame * found.frame), options.spline_degree);
  return shortest_turn(Eigen::Vector3d::UnitZ(), mean.normalized());
}

}  // namespace

FoundCorotatingFrame corotating_frame_of(const ModeRows& field, const CorotatingOptions& options) {
  check_noise_options(options.max_jitter, options.noise_floor);
  require_unit_rotor(options.initial);
  const std::vector<double> times(field.times.begin(), field.times.end());
  TurningRates rates = turning_rates(field, options.spline_degree, options.threads);

  const std::size_t end = end_of_signal(rates.power, options.noise_floor);
  const std::vector<RowRange> steady = steady_stretches(times.size(), [&](std::size_t i) {
    const std::size_t inner = std::clamp<std::size_t>(i, 1, times.size() - 2);
    const double step = std::max(times[inner] - times[inner - 1], times[inner + 1] - times[inner]);
    return i < end && rates.determined[i] != Determined::no &&
           follows_neighbours(rates.omega, times, i, options.max_jitter / step);
  });
  const std::vector<RowRange> gaps = gaps_between(steady, times.size());
  bridge_gaps(rates.omega, times, gaps, Eigen::Vector3d::Zero(),
              [](const Eigen::Vector3d& from, const Eigen::Vector3d& to, double fraction) {
                return Eigen::Vector3d(from + fraction * (to - from));
              });
  for (const RowRange gap : gaps) {
    std::fill_n(rates.determined.begin() + gap.begin, gap.size(), Determined::no);
  }

  FoundCorotatingFrame found{
      {}, times_of_stretches(undetermined_rows(rates), times), {times, std::move(rates.omega)}};
  found.frame =
      frame_with_angular_velocity(found.angular_velocity, options.initial, options.spline_degree);
  if (options.align_axis) {
    found.frame *= turn_to_mean_axis(field, found.frame, *options.align_axis, options);
  }
  return found;
}

Series<SpatialRotor> heeded_frame(FoundCorotatingFrame found) {
  if (!found.ill_defined.empty()) {
    emit_warning(text("the angular velocity is ill-defined ", stretches_text(found.ill_defined),
                      ", where the field is zero, noise, sampled too coarsely, or symmetric about "
                      "an axis; the corotating frame follows only what the field fixes"));
  }
  return std::move(found.frame);
}

}  // namespace bms::detail
