// Where an alignment starts: the best of all time shifts and turns, on the lowest modes.
#pragma once

#include <span>
#include <vector>

#include "frames/alignment/field_pairs.hpp"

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

/// Each list has the best match, and then the others that are nearly as good: the phase half a
/// turn away, which only a binary's weak modes tell apart, and other time shifts.
struct CoarseMatches {
  std::vector<CoarseMatch> own_sign;
  /// For the target negated. Empty if that matches worse.
  std::vector<CoarseMatch> opposite_sign;
};

CoarseMatches coarse_matches(std::span<const FieldPair> pairs, const CoarseSearch& search);

}  // namespace bms::detail
