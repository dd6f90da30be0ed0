// The vector loops of `SplineBasis`.
#pragma once

#include <algorithm>

#include "bms/core/storage.hpp"

namespace bms::detail {

/// The polynomials of every piece, laid out as `SplineBasis::polynomial` reads them. Piece j starts
/// at knots[degree + j]. Reads and writes up to a vector past the last piece.
void tabulate_pieces(int degree, Index pieces, const double* knots, double* polynomials,
                     Index stride);

/// The piece in which sample `row` lies, and so the first column of that row of the spline's
/// system. The not-a-knot pieces at the two ends hold several samples.
constexpr Index first_column(int degree, Index size, Index row) {
  return std::clamp<Index>(row - (degree - 1) / 2, 0, size - degree - 1);
}

/// Forward and back substitution. Each row of `factors` holds degree + 1 entries of L and U from
/// its `first_column`, with the reciprocal of the pivot on the diagonal.
void substitute(int degree, Index size, const double* factors, const double* values,
                double* coefficients, Index width, Index stride);

}  // namespace bms::detail
