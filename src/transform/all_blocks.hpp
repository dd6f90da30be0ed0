// One transformation from start to end.
#pragma once

#include <vector>

#include "bms/transform/report.hpp"
#include "transform/bound_laws.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {

/// A table of modes for each target.
Transformed<std::vector<ComplexArray<2>>> run_all_blocks(const Geometry& geometry,
                                                         const BoundLaws& bound);

}  // namespace bms::detail
