// The two frames that a field defines for itself: the corotating one (Boyle 2013, arXiv:1302.2919)
// and the coprecessing one (arXiv:1109.5224 for its axis, arXiv:1110.2965 for the turn about it).
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "bms/frames/angular_velocity.hpp"
#include "bms/frames/rotating.hpp"

namespace bms {

struct CorotatingOptions {
  /// The frame at the first time.
  SpatialRotor initial = 1;
  /// Turns the whole frame by the least that puts its z axis along the mean, over these times, of
  /// the coprecessing axis.
  std::optional<TimeRange> align_axis{};
  /// The angular velocity is ill-defined where it strays from what its neighbours predict by more
  /// than this, in radians a step.
  double max_jitter = 0.01;
  /// It is also ill-defined once the field stays below this share of its peak.
  double noise_floor = 3e-4;
  int spline_degree = default_spline_degree;
  int threads = 0;  ///< 0 leaves the number to OpenMP.
};

struct CoprecessingOptions {
  /// The frame slows down smoothly from the first of these times, and is at rest from the last.
  std::optional<TimeRange> stop{};
  /// The axis is ill-defined where `FoundCoprecessingFrame::gap` is not above this,
  double min_gap = 0.05;
  /// or where it strays from what its neighbours predict by more than this, in radians.
  double max_jitter = 0.01;
  /// It is also ill-defined once the field stays below this share of its peak.
  double noise_floor = 3e-4;
  int spline_degree = default_spline_degree;  ///< For the stop.
  int threads = 0;                            ///< 0 leaves the number to OpenMP.
};

struct FoundCorotatingFrame {
  Series<SpatialRotor> frame;
  /// Where the field is zero or noise, or has an axis of symmetry.
  std::vector<TimeRange> ill_defined;
  /// That of the frame. Where the field is zero or noise, it comes from the times on either side.
  Series<Eigen::Vector3d> angular_velocity;
};

struct FoundCoprecessingFrame {
  Series<SpatialRotor> frame;
  /// Where the axis comes from the times on either side, and not from the field.
  std::vector<TimeRange> ill_defined;
  /// The distance between the two largest eigenvalues of <L_a L_b>, over the largest. It is 3/4
  /// for the modes (2, 2) and (2, -2) alone.
  Series<double> gap;
};

namespace detail {

FoundCorotatingFrame corotating_frame_of(const ModeRows& field, const CorotatingOptions& options);
FoundCoprecessingFrame coprecessing_frame_of(const ModeRows& field,
                                             const CoprecessingOptions& options);

/// The frame of a result whose report nobody will see, after its warning.
Series<SpatialRotor> heeded_frame(FoundCorotatingFrame found);
Series<SpatialRotor> heeded_frame(FoundCoprecessingFrame found);

/// `with_mode_rows`, which takes the leading field of a bundle.
template <class Data, class Function>
auto with_leading_rows(const Data& data, Function function) {
  if constexpr (IsObserved<Data>) {
    return with_leading_rows(data.evaluate(), function);
  } else if constexpr (BundleLike<Data>) {
    return with_mode_rows(leading_field(data.views()), function);
  } else {
    return with_mode_rows(data, function);
  }
}

}  // namespace detail

/// The frame that turns with the field's angular velocity, in which the modes vary least.
template <class Data>
FoundCorotatingFrame find_corotating_frame(const Data& data,
                                           const CorotatingOptions& options = {}) {
  return detail::with_leading_rows(data, [&](const detail::ModeRows& rows) {
    return detail::corotating_frame_of(rows, options);
  });
}

/// The frame whose z axis is the dominant eigenvector of <L_a L_b>, with the sign about which the
/// field turns anticlockwise, and which does not turn about that axis.
template <class Data>
FoundCoprecessingFrame find_coprecessing_frame(const Data& data,
                                               const CoprecessingOptions& options = {}) {
  return detail::with_leading_rows(data, [&](const detail::ModeRows& rows) {
    return detail::coprecessing_frame_of(rows, options);
  });
}

// The frame alone, with a warning that names any times at which it is ill-defined.

template <class Data>
Series<SpatialRotor> corotating_frame(const Data& data, const CorotatingOptions& options = {}) {
  return detail::heeded_frame(find_corotating_frame(data, options));
}

template <class Data>
Series<SpatialRotor> coprecessing_frame(const Data& data, const CoprecessingOptions& options = {}) {
  return detail::heeded_frame(find_coprecessing_frame(data, options));
}

// The data in their own frame.

template <class Data>
auto to_corotating_frame(const Data& data, const CorotatingOptions& options = {}) {
  const auto& values = detail::stored_modes(data);
  return detail::in_frame(values, corotating_frame(values, options), FrameType::corotating,
                          options.threads);
}

template <class Data>
auto to_coprecessing_frame(const Data& data, const CoprecessingOptions& options = {}) {
  const auto& values = detail::stored_modes(data);
  return detail::in_frame(values, coprecessing_frame(values, options), FrameType::coprecessing,
                          options.threads);
}

}  // namespace bms
