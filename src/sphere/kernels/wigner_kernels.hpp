// The rotation kernel over rows of modes, on one thread.
#pragma once

#include "sphere/kernels/wigner_tables.hpp"

namespace bms::detail {

struct RowsToRotate {
  int spin_weight;
  int ell_max;
  Index count;
  const Complex* in;
  Complex* out;
};

void rotate_rows(const RowsToRotate& rows, const WignerTables& tables);

/// One frame a row. The tables are those of a quarter turn about y.
void rotate_each_row(const RowsToRotate& rows, const SpatialRotor* frames,
                     const WignerTables& quarter_turn);

}  // namespace bms::detail
