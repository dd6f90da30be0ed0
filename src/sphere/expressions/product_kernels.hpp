// The product of two fields, from modes to modes. Only one ring of values exists at a time.
#pragma once

#include "bms/sphere/field_blocks.hpp"
#include "sphere/kernels/ring_tables.hpp"

namespace bms::detail::fields {

struct ProductFactor {
  const RingTables& tables;
  StoredRows modes;
};

/// Writes so many rows of the product. All three tables are for one grid.
/// Without `b`, the second factor is conj(a).
void multiply_modes(const ProductFactor& a, const ProductFactor* b, const RingTables& product,
                    Index rows, Complex* out);

}  // namespace bms::detail::fields
