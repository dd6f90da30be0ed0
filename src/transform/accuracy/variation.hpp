// A cheap look at how fast the input varies, which tells the error estimates where to measure.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "transform/kernels/block_runner.hpp"

namespace bms::detail {

struct Variation {
  explicit Variation(const BlockRunner& runner);

  /// One row of the input. Sizes are relative to each source's peak, and those of the largest.
  struct Station {
    Index row;
    std::array<double, 4> derivatives;  // The norm, and those of its first three time derivatives.
    double roughness;
  };

  /// The stations in these rows of the input and the one before them, so at least one.
  std::span<const Station> stations_in(RowRange rows) const;

  /// About the largest relative interpolation error in these rows of the output, from divided
  /// differences, and the row at which it lies.
  std::pair<double, Index> roughest(RowRange rows) const;

  std::vector<double> peaks;  // For each source, the largest norm at a station.

 private:
  const BlockRunner& runner_;
  std::vector<Station> stations_;
};

}  // namespace bms::detail
