// From modes to values on a grid and back, for many functions at once.
#pragma once

#include <memory>
#include <span>

#include "bms/core/storage.hpp"
#include "bms/sphere/grid.hpp"

namespace bms {

namespace detail {
struct RingTables;
}

/// The tables for one grid, spin weight and `ell_max`. Cheap to copy; safe to share among threads.
///
/// Each span holds any number of functions, one after another: `mode_count` modes or `grid.size()`
/// values for each. The functions lie along the vector lanes, so eight cost no more than one. Long
/// batches use OpenMP's threads.
class HarmonicTransform {
 public:
  HarmonicTransform(const Grid& grid, int spin_weight, int ell_max);

  /// Evaluates the sum over modes at each point. Any grid will do.
  void synthesize(std::span<const Complex> modes, std::span<Complex> values) const;

  /// Projects on each harmonic by quadrature. On a Gauss-Legendre grid that is exact when the
  /// function's band limit plus `ell_max` is below both 2 rings() and ring_size().
  /// Throws if `ell_max` is above the grid's.
  void analyze(std::span<const Complex> values, std::span<Complex> modes) const;

 private:
  int grid_ell_max_;
  std::ptrdiff_t modes_;
  std::ptrdiff_t points_;
  std::shared_ptr<const detail::RingTables> tables_;
};

}  // namespace bms
