// Whether the slices of a stretch are steep in one direction only.
#pragma once

#include <optional>

#include "transform/accuracy/stretches.hpp"

namespace bms::detail {

/// A translation and a boost tilt a slice by a dipole. About that dipole's axis u changes little
/// along a ring, so a finer mesh needs more rings, but hardly more points on each.
struct NarrowMesh {
  /// With the fewest points that hold the sources. Its aim is as far from the row of the trials
  /// as any row of the stretch is from `aim`.
  MeshSize for_trials;
  std::optional<double> aim;
};

/// None if no axis would save enough.
std::optional<NarrowMesh> narrow_mesh(const BlockRunner& runner, const Stretch& stretch, int rings);

}  // namespace bms::detail
