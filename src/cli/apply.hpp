// The options that control a transformation, and applying one to what was read.
#pragma once

#include "bms/group/bms_element.hpp"
#include "bms/transform/options.hpp"
#include "bms/transform/report.hpp"
#include "cli/command.hpp"
#include "cli/input.hpp"

namespace bms::cli {

Option threads_option();

/// --tolerance, --ell-max, --spline-degree, --rings and --threads.
OptionGroup accuracy_group();

TransformOptions transform_options(const Arguments& arguments);

/// Shows a progress bar if standard error is a terminal and the work is long, unless the options
/// have a callback of their own.
Transformed<Data> apply_frame(const Input& input, const BmsElement& g, TransformOptions options);

/// Prints the output's times and the report, and warns if the tolerance was missed.
void print_report(const Transformed<Data>& result);

}  // namespace bms::cli
