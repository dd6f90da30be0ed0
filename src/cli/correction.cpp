#include "cli/correction.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "cli/apply.hpp"
#include "cli/window.hpp"

namespace bms::cli {
namespace {

/// The older catalogs and scri mark a corrected file by a word of its name, often with no record.
void check_name_uncorrected(const std::filesystem::path& file) {
  const std::string words = file.stem().string() + '_';
  for (const std::string mark : {"_CoM", "_superrest"}) {
    if (words.find(mark + '_') == std::string::npos) continue;
    detail::fail<InvalidArgument>(
        file.string(), ": the ", mark,
        " in its name says that it has already been corrected for drift; a second correction "
        "would put the drift back, reversed. To insist, allow that (--allow-corrected)");
  }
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
      {"--allow-corrected", "",
       "Accept a waveform whose record or name (_CoM) shows an earlier correction."});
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

Correction::Corrected Correction::apply(std::span<const std::filesystem::path> files,
                                        const ReadOptions& reading, const Drift& drift,
                                        const TransformOptions& options) const {
  const Input input = read_input(files, reading);
  const BmsElement g = std::visit(
      [&](const auto& fields) { return correction_for(fields, drift, earlier_); }, input.data);
  if (earlier_ == EarlierCorrection::refuse) std::ranges::for_each(files, check_name_uncorrected);
  Transformed<Data> result = apply_frame(input, g, options);
  std::visit([&](auto& fields) { record_correction(fields, drift); }, result.data);
  return {std::move(result), g};
}

}  // namespace bms::cli
