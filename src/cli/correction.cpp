#include "cli/correction.hpp"

#include <optional>
#include <variant>

#include "cli/apply.hpp"
#include "cli/messages.hpp"
#include "cli/window.hpp"

namespace bms::cli {
namespace {

const Metadata& first_metadata(const Data& data) {
  const auto* bundle = std::get_if<AnyBundle>(&data);
  return (bundle != nullptr ? bundle->fields().front() : std::get<AnyWaveform>(data)).metadata();
}

}  // namespace

OptionGroup drift_group(const std::vector<Option>& more) {
  OptionGroup group{"Drift",
                    {{"--window", "T1,T2",
                      "The horizons' times over which to fit. Default: from 1% to 90% of the run."},
                     {"--from-reference-time", "",
                      "Start the fit at the metadata's reference time, as the SXS catalog does."}}};
  group.options.insert(group.options.end(), more.begin(), more.end());
  group.options.push_back(
      {"--allow-corrected", "", "Accept a waveform that records an earlier correction."});
  return group;
}

Correction::Correction(const Arguments& arguments)
    : options_{.total_mass = arguments.number("--total-mass")},
      from_reference_time_(arguments.has("--from-reference-time")),
      earlier_(arguments.has("--allow-corrected") ? EarlierCorrection::allow
                                                  : EarlierCorrection::refuse) {
  const std::optional<TimeRange> window = given_window(arguments);
  if (!window) return;
  if (from_reference_time_) {
    arguments.find("--window")->refuse("--from-reference-time also sets the start; give one");
  }
  options_.start = window->first;
  options_.end = window->last;
}

Drift Correction::fit(const Horizons& horizons, const SimulationMetadata& metadata) const {
  DriftOptions options = options_;
  if (from_reference_time_) {
    if (!metadata.reference_time) {
      detail::fail<InsufficientData>("the metadata have no reference time; give --window instead");
    }
    options.start = metadata.reference_time;
  }
  return fit_drift(horizons, options);
}

BmsElement Correction::element(const Data& data, const Drift& drift) const {
  return std::visit([&](const auto& fields) { return correction_for(fields, drift, earlier_); },
                    data);
}

Transformed<Data> Correction::apply(const Input& input, const Drift& drift,
                                    const TransformOptions& options) const {
  const BmsElement g = element(input.data, drift);
  if (const Metadata& metadata = first_metadata(input.data);
      metadata.radius && !metadata.radius_subtracted) {
    warn(detail::text("the waveform's times lag the horizons' by its radius ", *metadata.radius,
                      ", so the translation is off by that times the velocity; --subtract-radius "
                      "removes the lag"));
  }
  Transformed<Data> result = apply_frame(input, g, options);
  std::visit([&](auto& fields) { record_correction(fields, drift); }, result.data);
  return result;
}

}  // namespace bms::cli
