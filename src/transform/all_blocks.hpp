// One transformation from start to end.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "bms/transform/report.hpp"
#include "transform/bound_laws.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {

/// A table of modes for each target.
Transformed<std::vector<ComplexArray<2>>> run_all_blocks(const Geometry& geometry, BoundLaws bound);

/// A report with all that is known before the run.
TransformReport blank_report(const Geometry& geometry);

/// Adds a transformation to the labels of its result.
void record_transformation(Metadata& metadata, const BmsElement& g, const TransformReport& report);

/// Throws unless the fields still make a bundle: they can be assigned to after it was assembled.
void check_bundle(std::span<const AnyWaveformView> fields);

}  // namespace bms::detail
