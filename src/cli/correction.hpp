// What `bms recenter` and `bms survey` share: the window of the fit, and applying the result.
#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "bms/frames/recenter.hpp"
#include "cli/command.hpp"
#include "cli/input.hpp"

namespace bms::cli {

/// --window, --from-reference-time, `more`, and --allow-corrected.
OptionGroup drift_group(const std::vector<Option>& more = {});

/// What those options ask for, with --total-mass.
class Correction {
 public:
  explicit Correction(const Arguments& arguments);

  bool needs_metadata() const { return from_reference_time_; }

  Drift fit(const Horizons& horizons, const SimulationMetadata& metadata) const;

  struct Corrected {
    Transformed<Data> result;
    BmsElement element;
  };

  /// The data of these files without the drift, and with the record of that. Throws if their
  /// record or their names say that they have been corrected, unless that is allowed.
  Corrected apply(std::span<const std::filesystem::path> files, const ReadOptions& reading,
                  const Drift& drift, const TransformOptions& options) const;

 private:
  DriftOptions options_;
  bool from_reference_time_;
  EarlierCorrection earlier_;
};

}  // namespace bms::cli
