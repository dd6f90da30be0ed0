// The vector loop behind the engine's looks at its input.
#pragma once

#include <span>

#include "bms/core/storage.hpp"

namespace bms::detail {

/// The norm of the sum over i of weights[i] times row i of a table, for 1 to 9 weights.
double combination_norm(const Complex* rows, Index columns, std::span<const double> weights);

}  // namespace bms::detail
