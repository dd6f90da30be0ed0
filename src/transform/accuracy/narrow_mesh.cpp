#include "transform/accuracy/narrow_mesh.hpp"

#include <algorithm>

namespace bms::detail {
namespace {

/// The most that u changes within any `band` neighbouring rings, at either end of the times.
double spread_of_u(const Mesh& mesh, Index band, std::span<const double> times) {
  double spread = 0;
  for (Index ring = 0; ring + band <= mesh.rings; ++ring) {
    for (const double time : {times.front(), times.back()}) {
      const auto [low, high] = mesh.old_times(ring, ring + band, time);
      spread = std::max(spread, high - low);
    }
  }
  return spread;
}

}  // namespace

std::optional<NarrowMesh> narrow_mesh(const BlockRunner& runner, const Stretch& stretch,
                                      int rings) {
  const Geometry& geometry = runner.geometry;
  const Slicing& slicing = geometry.slicing;
  const std::span<const double> times = stretch.rows.of(geometry.output.times);
  const int ell_max =
      std::ranges::max(runner.bound.sources, {}, &AnyWaveformView::ell_max).ell_max();
  NarrowMesh narrow{{.rings = rings, .quads = quads_in_ring(ell_max + 1)}, {}};

  const auto plain = geometry.mesh({rings});
  double along_rings = spread_of_u(*plain, 1, times);
  // Without a boost the dipole does not move, and all stretches share one aim.
  const double half = slicing.speed() > 0 ? (times.back() - times.front()) / 2 : 0;
  const double middle = slicing.speed() > 0 ? times.front() + half : 0;
  const double tried = slicing.speed() > 0 ? geometry.output.times[to_size(stretch.trial_row)] : 0;
  const double offset = tried < middle ? tried + half : tried - half;
  if (AberrationTable::serves(slicing.speed(), ell_max) &&
      std::min(slicing.dipole(middle).norm(), slicing.dipole(offset).norm()) > along_rings / 4) {
    const double aimed = spread_of_u(*geometry.mesh({.rings = rings, .aim = middle}), 1, times);
    if (2 * aimed < along_rings) {
      along_rings = aimed;
      narrow.aim = middle;
      narrow.for_trials.aim = offset;
    }
  }
  if (3 * along_rings > spread_of_u(*plain, rings, times)) return {};
  return narrow;
}

}  // namespace bms::detail
