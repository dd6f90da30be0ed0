// The options and the report of a transformation, which the solvers have too.
#pragma once

#include <functional>

#include "bms/transform.hpp"
#include "group.hpp"

namespace bms::python {

/// The function takes the GIL whenever it needs it.
template <>
struct Convert<std::function<void(double)>> {
  static std::function<void(double)> load(nb::handle value, Name name);
};

const char* describe(auto& visit, TransformOptions& options) {
  visit("tolerance", options.tolerance);
  visit("ell_max", options.ell_max);
  visit("times", options.times);
  visit("spline_degree", options.spline_degree);
  visit("rings", options.rings);
  visit("threads", options.threads);
  visit("estimate_errors", options.estimate_errors);
  visit("progress", options.progress);
  visit("auto_ell_max", options.auto_ell_max);
  visit("require_tolerance", options.require_tolerance);
  return as_options;
}

const char* describe(auto& visit, TransformReport& report) {
  visit("error", report.error());
  visit("tolerance_met", report.tolerance_met());
  visit("warnings", report.warnings());
  visit("_text", detail::text(report));
  visit("tolerance", report.tolerance);
  visit("aliasing_error", report.aliasing_error);
  visit("interpolation_error", report.interpolation_error);
  visit("power_lost", report.power_lost);
  visit("cut_at_start", report.cut_at_start);
  visit("cut_at_end", report.cut_at_end);
  visit("fewest_rings", report.fewest_rings);
  visit("most_rings", report.most_rings);
  visit("widest_ring", report.widest_ring);
  visit("spline_degree", report.spline_degree);
  visit("tolerance_required", report.tolerance_required);
  visit("ell_max", report.ell_max);
  visit("ell_max_needed", report.ell_max_needed);
  visit("time_origin", report.time_origin);
  visit("axial", report.axial);
  return "TransformReport";
}

using DataAndReport = std::tuple<AnyData, TransformReport>;

template <class Data>
DataAndReport with_report(Transformed<Data> result) {
  return {std::move(result.data), result.report};
}

}  // namespace bms::python
