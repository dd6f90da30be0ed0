// The options that give a BMS element by the parameters of the paper and of scri.
#pragma once

#include <vector>

#include "bms/group/bms_element.hpp"
#include "cli/command.hpp"

namespace bms::cli {

/// The parameters, `more`, and --inverse.
OptionGroup element_group(const std::vector<Option>& more);

/// `saved` times the element that the parameters give; with --inverse, the inverse of that.
BmsElement element_after(const BmsElement& saved, const Arguments& arguments);

}  // namespace bms::cli
