// The root attributes with which an LVCNR file describes its binary.
#pragma once

#include <string>

#include "bms/waveform/metadata.hpp"
#include "bms/waveform/time_range.hpp"
#include "io/hdf5/node.hpp"

namespace bms::detail::io {

/// As a JSON object, with the times of the modes under "time-range". Empty if there are none.
std::string read_binary_attributes(const Node& file, TimeRange range);

/// Writes those of `metadata` that are still true of modes over `range`, and then those of the JSON
/// object `given`. Warns of what is left out, and returns whether all were true.
bool write_binary_attributes(const Context& context, const Node& file, const Metadata& metadata,
                             TimeRange range, const std::string& given);

/// Throws unless `json` is an object of numbers, strings and lists of numbers.
void check_binary_attributes(const Context& context, const std::string& json);

}  // namespace bms::detail::io
