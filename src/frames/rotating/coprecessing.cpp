// The coprecessing frame.
#include <algorithm>
#include <cmath>

#include "bms/core/warnings.hpp"
#include "bms/frames/rotating_frames.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "frames/rotating/moments.hpp"
#include "frames/rotating/steady.hpp"
#include "frames/rotating/transport.hpp"
#include "frames/rotating/turns.hpp"
#include "frames/smooth_step.hpp"

namespace bms::detail {
namespace {

void check_coprecessing_options(const CoprecessingOptions& options, std::span<const double> times) {
  check_spline(options.spline_degree, times.size());
  check_noise_options(options.max_jitter, options.noise_floor);
  if (!(options.min_gap >= 0 && options.min_gap < 1)) {
    fail<InvalidArgument>("the least gap is ", options.min_gap, "; it must be from 0 to below 1");
  }
  if (!options.stop) return;
  const auto [first, last] = *options.stop;
  if (!(first < last) || !std::isfinite(last - first)) {
    fail<InvalidArgument>("a stop from ", first, " to ", last,
                          " must take a finite time, and run forward");
  }
  if (first >= times.back() || last <= times.front()) {
    fail<InsufficientData>("the stop from ", first, " to ", last,
                           " lies outside the data, which run from ", times.front(), " to ",
                           times.back());
  }
}

/// Gives each stretch the sign about which the field turns anticlockwise. One in which the field
/// hardly turns, as in junk radiation, continues the stretch beside it instead. Drops those in
/// which it turns about another axis: there a part that stands still, such as memory, sets A.
void orient_axes(std::span<Eigen::Vector3d> axes, const ModeRows& field,
                 std::vector<RowRange>& stretches) {
  if (stretches.empty()) return;
  std::vector<Circulation> all(stretches.size());
  std::ranges::transform(stretches, all.begin(),
                         [&](RowRange rows) { return circulation(field, rows, axes); });
  const auto strongest =
      to_size(std::ranges::max_element(all, {}, &Circulation::total) - all.begin());
  const double significant = 0.01 * all[strongest].total;

  std::vector<double> turning;
  std::size_t main = 0;
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (k == strongest) main = turning.size();
    if (k != strongest && std::abs(all[k].about_axis) < all[k].total / 4) continue;
    stretches[turning.size()] = stretches[k];
    turning.push_back(all[k].about_axis);
  }
  stretches.resize(turning.size());

  const auto first = [&](std::size_t k) { return axes[to_size(stretches[k].begin)]; };
  const auto last = [&](std::size_t k) { return axes[to_size(stretches[k].end - 1)]; };
  const auto orient = [&](std::size_t k, double otherwise) {
    if ((std::abs(turning[k]) > significant ? turning[k] : otherwise) >= 0) return;
    for (Index row = stretches[k].begin; row < stretches[k].end; ++row) axes[to_size(row)] *= -1;
  };
  orient(main, first(main).z());
  for (std::size_t k = main + 1; k < stretches.size(); ++k) orient(k, first(k).dot(last(k - 1)));
  for (std::size_t k = main; k > 0; --k) orient(k - 1, last(k - 1).dot(first(k)));
}

Eigen::Vector3d along_great_circle(const Eigen::Vector3d& from, const Eigen::Vector3d& to,
                                   double fraction) {
  const Eigen::AngleAxisd whole(to_quaternion(shortest_turn(from, to)));
  return rotate(turn_by(fraction * whole.angle() * whole.axis()), from);
}

void stop_frame(Series<SpatialRotor>& frame, TimeRange stop, int degree) {
  const std::vector<double>& times = frame.times();
  const Index begin = row_at(times, stop.first);
  const Index end = std::min(row_at(times, stop.last) + 2, std::ssize(times));
  const Index from = std::max<Index>(0, begin - spline_margin(degree));
  const Index to = std::min(end + spline_margin(degree), std::ssize(times));
  const Series<SpatialRotor> near =
      time_window(frame, times[to_size(from)], times[to_size(to - 1)]);
  const Series<double> share(near.times(), [=](double time) {
    return 1 - smooth_step((time - stop.first) / (stop.last - stop.first));
  });
  const Series<SpatialRotor> slowing =
      frame_with_angular_velocity(angular_velocity(near, degree) * share, 1, degree);

  const SpatialRotor join = ~slowing[to_size(begin - from)] * frame[to_size(begin)];
  for (Index row = begin + 1; row < std::ssize(times); ++row) {
    frame[to_size(row)] = slowing[to_size(std::min(row, end - 1) - from)] * join;
  }
}

}  // namespace

FoundCoprecessingFrame coprecessing_frame_of(const ModeRows& field,
                                             const CoprecessingOptions& options) {
  check_coprecessing_options(options, field.times);
  const std::vector<double> times(field.times.begin(), field.times.end());
  DominantAxes dominant = dominant_axes(field, options.threads);
  std::vector<Eigen::Vector3d>& axes = dominant.axis;
  for (std::size_t i = 1; i < axes.size(); ++i) {
    if (axes[i].dot(axes[i - 1]) < 0) axes[i] *= -1;
  }

  const std::size_t end = end_of_signal(dominant.power, options.noise_floor);
  std::vector<RowRange> steady = steady_stretches(times.size(), [&](std::size_t i) {
    return i < end && dominant.gap[i] > options.min_gap &&
           follows_neighbours(axes, times, i, options.max_jitter);
  });
  orient_axes(axes, field, steady);
  const std::vector<RowRange> gaps = gaps_between(steady, times.size());
  bridge_gaps(axes, times, gaps, Eigen::Vector3d::UnitZ(), along_great_circle);

  FoundCoprecessingFrame found{{times, transported_frame(axes, times)},
                               times_of_stretches(gaps, times),
                               {times, std::move(dominant.gap)}};
  if (options.stop) {
    const TimeRange stop = *options.stop;
    stop_frame(found.frame, stop, options.spline_degree);
    // A frame at rest needs no axis.
    std::erase_if(found.ill_defined, [=](TimeRange range) { return range.first >= stop.last; });
  }
  return found;
}

Series<SpatialRotor> heeded_frame(FoundCoprecessingFrame found) {
  if (covers_all(found.ill_defined, found.frame.times())) {
    emit_warning(
        "the coprecessing axis is ill-defined at all times, so the frame was left inertial: the "
        "field is zero, noise, sampled too coarsely, or symmetric about an axis");
  } else if (!found.ill_defined.empty()) {
    emit_warning(text("the coprecessing axis is ill-defined ", stretches_text(found.ill_defined),
                      ", and was carried over from the times nearby"));
  }
  return std::move(found.frame);
}

}  // namespace bms::detail
