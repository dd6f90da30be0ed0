// The remedies for power that moves above the output's highest l.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "transform/accuracy/grid_choice.hpp"

namespace bms::detail {

/// A row of the output, with the mesh of its block.
struct Probe {
  Index row;
  MeshSize grid;
};

/// Rows of the output at which the field should reach the highest l: where aliasing was worst,
/// where most was lost if `losses` has an entry for each block, and evenly spread.
std::vector<Probe> probes_of(const Geometry& geometry, const Resolution& resolution,
                             std::span<const Power> losses);

/// The norm that may lie above `ell_max`: in general, and where the spectrum has become flat.
struct TailLimit {
  double signal;
  double noise = 0;
};

/// For each target, the lowest `ell_max` that leaves no more than is `allowed` above it, in
/// any of these rows; or `ring_limit`, if the engine can reach none.
std::vector<int> ell_max_holding(const BlockRunner& runner, std::vector<Probe> probes,
                                 std::span<const TailLimit> allowed);

/// The old time near which the power is lost, if a boost tilts the slices there only because it is
/// far from the boost's time origin.
std::optional<double> better_time_origin(const Geometry& geometry, std::span<const Power> losses);

}  // namespace bms::detail
