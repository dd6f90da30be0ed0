// What the commands that search for a frame have in common.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bms/group/bms_element.hpp"
#include "bms/group/generator.hpp"
#include "cli/command.hpp"

namespace bms::cli {

Option max_iterations_option(int usual);

/// One line of a result, with the value in the same column as in a transformation's report.
void print_result(std::string_view label, const std::string& value);

/// The element by the parameters of bms transform, the iterations, and what is left undetermined.
void print_solution(const BmsElement& g, int iterations,
                    std::span<const BmsGenerator> undetermined);

}  // namespace bms::cli
