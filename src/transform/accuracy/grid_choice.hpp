// The choice of a grid for each block of time.
#pragma once

#include <vector>

#include "transform/accuracy/variation.hpp"

namespace bms::detail {

/// Norms over the sphere, one for each target.
using Norms = std::vector<double>;

/// What more modes or rings hardly lower is taken for noise, if it is below this part of the peak.
inline constexpr double noise_limit = 1e-7;

struct Resolution {
  std::vector<MeshSize> grids;  // For each block.
  Norms scale;                  // What errors are relative to, as far as the trials have seen.
  Norms aliasing;
  Norms interpolation;
  std::vector<Index> hardest_rows;  // Where each stretch was tried, the hardest first.
};

/// False if the modes need only be rotated, and their times shifted.
inline bool needs_grid(const Geometry& geometry, const BoundLaws& bound) {
  return !geometry.needs_no_grid() || bound.needs_jet();
}

/// That of any source or target.
int highest_ell(const BoundLaws& bound);

/// Throws unless a grid within the limit, or the fixed one, can hold the fields' modes.
int fewest_rings(const BoundLaws& bound, const TransformOptions& options);

/// Tries ever finer grids on a few times of each stretch of the output, where aliasing should be
/// worst, until two in a row agree. With a fixed grid it only measures the error.
Resolution choose_resolution(const BlockRunner& runner, const Variation& variation);

/// Raises each of `norms` to at least the one in `other`.
void raise_to(Norms& norms, const Norms& other);

}  // namespace bms::detail
