// Which of a spline's coefficients each vector of output times needs.
#pragma once

#include <span>
#include <vector>

#include "bms/waveform/spline_basis.hpp"
#include "transform/geometry/mesh.hpp"

namespace bms::detail {

/// A range of old times, and the coefficients that a spline needs on it.
struct CoefficientRange {
  double low, high;
  Index begin, end;
};

struct CoefficientRanges {
  /// For `lanes` times at once, on the rings from `first` to before `last`.
  CoefficientRanges(const Mesh& mesh, Index first, Index last, const SplineBasis& spline,
                    std::span<const double> times, Index lanes);

  /// The coefficient from which to count whole vectors, so that the needs straddle few of them.
  Index best_origin() const;

  /// Moves each `begin` down to the start of its vector. Returns the most that is needed at once.
  Index align(Index origin);

  std::vector<CoefficientRange> vectors;

 private:
  Index lanes_;
};

}  // namespace bms::detail
