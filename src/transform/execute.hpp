// One transformation from start to end.
#pragma once

#include <vector>

#include "bms/transform/report.hpp"
#include "transform/request.hpp"
#include "transform/schedule.hpp"

namespace bms::detail {

/// A table of modes for each target.
Transformed<std::vector<ComplexArray<2>>> execute(const Schedule& schedule, const Request& request);

}  // namespace bms::detail
