// Where an alignment starts: the best of all time shifts and turns, on the lowest modes.
#pragma once

#include <span>
#include <vector>

#include "frames/alignment/residuals.hpp"

namespace bms::detail {

struct CoarseSearch {
  double max_time_shift;
  /// Whether the two sides may turn about different axes.
  bool tilts;
  /// For each pair, whether to ignore its mean in time, because a supertranslation can cancel it.
  std::vector<bool> ignores_mean;
};

/// The moving data, seen by translation(time_shift) * rotation(turn), resemble the target.
struct CoarseMatch {
  double time_shift;
  SpatialRotor turn;
};

/// The best match, and then the other phases that are nearly as good. A binary has two, half a
/// turn apart, which only its weak modes tell from each other.
std::vector<CoarseMatch> coarse_matches(std::span<const FieldPair> pairs,
                                        const CoarseSearch& search);

}  // namespace bms::detail
