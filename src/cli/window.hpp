// The option --window T1,T2, and others of that form.
#pragma once

#include <optional>
#include <vector>

#include "bms/transform/complete_times.hpp"
#include "cli/arguments.hpp"

namespace bms::cli {

inline std::optional<TimeRange> given_window(const Arguments& arguments,
                                             std::string_view option = "--window") {
  const Argument* window = arguments.find(option);
  if (window == nullptr) return std::nullopt;
  const std::vector<double> ends = window->numbers(2, 2);
  if (ends[0] >= ends[1]) window->refuse("T1 must be before T2");
  return TimeRange{ends[0], ends[1]};
}

}  // namespace bms::cli
