// Neighbouring blocks that share a grid, and where to try it.
#pragma once

#include <vector>

#include "transform/accuracy/variation.hpp"

namespace bms::detail {

struct Stretch {
  RowRange blocks;
  RowRange rows;
  Variation::Station hardest{};
  Index trial_row = 0;
  double difficulty = -1;
  std::vector<Index> rough_rows{};  // Tried too.
};

/// All of the output, with the hardest stretch first.
std::vector<Stretch> stretches_of(const BlockRunner& runner, const Variation& variation);

}  // namespace bms::detail
