// The options and the results of the ways to choose and to compare frames.
#pragma once

#include "bms/frames.hpp"
#include "transform.hpp"

namespace bms::python {

template <>
struct Convert<Subgroup> : ConvertEnum<Subgroup> {
  static constexpr const char* names = "time_and_phase rotations time_and_rotations poincare bms";
};
template <>
struct Convert<BoostFrom> : ConvertEnum<BoostFrom> {
  static constexpr const char* names = "momentum center_of_mass";
};
template <>
struct Convert<EarlierCorrection> : ConvertEnum<EarlierCorrection> {
  static constexpr const char* names = "refuse allow";
};

template <>
struct Convert<CircularBinary> : ConvertPair<CircularBinary> {};
template <>
struct Convert<SkyDirection> : ConvertPair<SkyDirection> {};
template <>
struct Convert<ModeNumber> : ConvertPair<ModeNumber, int> {};

template <>
struct Convert<ModeList> {
  static ModeList load(nb::handle value, Name name) {
    return ModeList(python::load<std::vector<ModeNumber>>(value, name));
  }
  static nb::object dump(const ModeList& modes) {
    return python::dump(std::vector<ModeNumber>(modes.begin(), modes.end()));
  }
};

/// A dict, from the name of each field to its weight.
template <>
struct Convert<std::vector<FieldWeight>> {
  static std::vector<FieldWeight> load(nb::handle value, Name name) {
    std::vector<FieldWeight> weights;
    for (const auto [field, weight] : nb::cast<nb::dict>(checked("mapping", value, name))) {
      weights.push_back({python::load<FieldInfo>(field, name), python::load<double>(weight, name)});
    }
    return weights;
  }
};

const char* describe(auto& visit, DriftOptions& options) {
  visit("start", options.start);
  visit("end", options.end);
  visit("total_mass", options.total_mass);
  return as_options;
}

const char* describe(auto& visit, Drift& drift) {
  visit("translation", drift.translation);
  visit("velocity", drift.velocity);
  visit("total_mass", drift.total_mass);
  visit("window", drift.window);
  visit("residual_before", drift.residual_before);
  visit("residual_after", drift.residual_after);
  return "Drift";
}

const char* describe(auto& visit, ComparisonOptions& options) {
  visit("modes", options.modes);
  visit("ell_max", options.ell_max);
  visit("direction", options.direction);
  visit("spline_degree", options.spline_degree);
  return as_options;
}

const char* describe(auto& visit, Comparison& comparison) {
  visit("mismatch", comparison.mismatch);
  visit("difference", comparison.difference);
  visit("residual", comparison.residual);
  visit("modes", comparison.modes);
  return "Comparison";
}

const char* describe(auto& visit, SuperrestOptions& options) {
  visit("window", options.window);
  visit("target", options.target);
  visit("frame_ell_max", options.frame_ell_max);
  visit("frame_tolerance", options.frame_tolerance);
  visit("max_iterations", options.max_iterations);
  visit("transform", options.transform);
  visit("target_strain", options.target_strain);
  visit("modes", options.modes);
  visit("max_time_shift", options.max_time_shift);
  visit("binary", options.binary);
  visit("boost_from", options.boost_from);
  return as_options;
}

const char* describe(auto& visit, SuperrestResiduals& residuals) {
  visit("momentum", residuals.momentum);
  visit("center_of_mass", residuals.center_of_mass);
  visit("spin", residuals.spin);
  visit("supermomentum", residuals.supermomentum);
  visit("tilt", residuals.tilt);
  visit("time_and_phase", residuals.time_and_phase);
  return "SuperrestResiduals";
}

const char* describe(auto& visit, SuperrestFrame& frame) {
  visit("element", frame.element);
  visit("window", frame.window);
  visit("residuals", frame.residuals);
  visit("iterations", frame.iterations);
  visit("undetermined", frame.undetermined);
  visit("comparison", frame.comparison);
  return "SuperrestFrame";
}

const char* describe(auto& visit, AlignmentOptions& options) {
  visit("subgroup", options.subgroup);
  visit("frame_ell_max", options.frame_ell_max);
  visit("distance_ell_max", options.distance_ell_max);
  visit("max_time_shift", options.max_time_shift);
  visit("guess", options.guess);
  visit("max_iterations", options.max_iterations);
  visit("transform", options.transform);
  visit("modes", options.modes);
  visit("skip_zero_modes", options.skip_zero_modes);
  visit("weights", options.weights);
  visit("relative_weights", options.relative_weights);
  visit("flip_target_sign", options.flip_target_sign);
  visit("least_visibility", options.least_visibility);
  return as_options;
}

const char* describe(auto& visit, FieldResidual& residual) {
  visit("field", residual.field);
  visit("distance", residual.distance);
  visit("target_norm", residual.target_norm);
  return "FieldResidual";
}

const char* describe(auto& visit, FittedField& fitted) {
  visit("field", fitted.field);
  visit("weight", fitted.weight);
  visit("modes", fitted.modes);
  return "FittedField";
}

const char* describe(auto& visit, Alignment& alignment) {
  visit("element", alignment.element);
  visit("residual", alignment.residual);
  visit("field_residuals", alignment.field_residuals);
  visit("iterations", alignment.iterations);
  visit("undetermined", alignment.undetermined);
  visit("fitted", alignment.fitted);
  return "Alignment";
}

}  // namespace bms::python
