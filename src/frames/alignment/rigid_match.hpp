// The search of an alignment, as the start of another solver.
#pragma once

#include <optional>

#include "bms/frames/alignment.hpp"
#include "frames/trial_frame.hpp"

namespace bms::detail {

struct RigidMatch {
  TrialFrame frame;
  double residual;
  /// The residual with the target negated, if that is under half as large.
  std::optional<double> opposite;
};

/// The best time translation and rotation, over all of the target's times. It does not warn, nor
/// insist on convergence.
RigidMatch rigid_match(const AnyWaveformView& moving, const AnyWaveformView& target,
                       AlignmentOptions options);

}  // namespace bms::detail
