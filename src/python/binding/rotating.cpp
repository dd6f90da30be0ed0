#include "bms/frames/rotating_frames.hpp"
#include "call.hpp"
#include "data.hpp"

namespace bms::python {

const char* describe(auto& visit, CorotatingOptions& options) {
  visit("initial", options.initial);
  visit("align_axis", options.align_axis);
  visit("max_jitter", options.max_jitter);
  visit("noise_floor", options.noise_floor);
  visit("spline_degree", options.spline_degree);
  visit("threads", options.threads);
  return as_options;
}

const char* describe(auto& visit, CoprecessingOptions& options) {
  visit("stop", options.stop);
  visit("min_gap", options.min_gap);
  visit("max_jitter", options.max_jitter);
  visit("noise_floor", options.noise_floor);
  visit("spline_degree", options.spline_degree);
  visit("threads", options.threads);
  return as_options;
}

const char* describe(auto& visit, FoundCorotatingFrame& found) {
  visit("frame", found.frame);
  visit("ill_defined", found.ill_defined);
  visit("angular_velocity", found.angular_velocity);
  return "FoundCorotatingFrame";
}

const char* describe(auto& visit, FoundCoprecessingFrame& found) {
  visit("frame", found.frame);
  visit("ill_defined", found.ill_defined);
  visit("gap", found.gap);
  return "FoundCoprecessingFrame";
}

void add_rotating(Functions& f) {
  using Data = const ModesView&;
  using Frame = const Series<SpatialRotor>&;
  using Vectors = const Series<Eigen::Vector3d>&;
  using Times = const std::vector<double>&;
  f.add("find_corotating_frame(data, options)", [](Data data, const CorotatingOptions& options) {
    return data.visit([&](const auto& held) { return find_corotating_frame(held, options); });
  });
  f.add(
      "find_coprecessing_frame(data, options)", [](Data data, const CoprecessingOptions& options) {
        return data.visit([&](const auto& held) { return find_coprecessing_frame(held, options); });
      });
  f.add("corotating_frame(data, options)", [](Data data, const CorotatingOptions& options) {
    return data.visit([&](const auto& held) { return corotating_frame(held, options); });
  });
  f.add("coprecessing_frame(data, options)", [](Data data, const CoprecessingOptions& options) {
    return data.visit([&](const auto& held) { return coprecessing_frame(held, options); });
  });
  f.add("angular_velocity(field, spline_degree)", [](const SeriesView& field, int degree) {
    return angular_velocity<AnyWaveformView>(field, degree);
  });
  f.add("turned(data, frame, threads)", [](const SeriesView& field, Frame frame, int threads) {
    return detail::turned_waveform(field, frame, threads);
  });
  f.add("frame_for(frame, times)",
        [](Frame frame, Times times) { return detail::frame_for(frame, times); });
  f.add("frame_reverse(frame)", [](Frame frame) -> Series<SpatialRotor> { return ~frame; });
  f.add("frame_product(a, b)",
        [](Frame a, Frame b) -> Series<SpatialRotor> { return normalized(a * b); });
  f.add("frame_resample(frame, times, spline_degree)",
        [](Frame frame, Times times, int degree) { return resample(frame, times, degree); });
  f.add("frame_angular_velocity(frame, spline_degree)",
        [](Frame frame, int degree) { return angular_velocity(frame, degree); });
  f.add("direction(frame)", [](Frame frame) { return direction(frame); });
  f.add("frame_with_angular_velocity(omega, initial, spline_degree)", &frame_with_angular_velocity);
  f.add("minimal_rotation_frame(axis)", [](Vectors axis) { return minimal_rotation_frame(axis); });
}

}  // namespace bms::python
