// The root attributes with which an LVCNR file describes its binary.
#pragma once

#include <string>

#include "io/hdf5/node.hpp"
#include "io/text/binary_attributes.hpp"

namespace bms::detail::io {

/// For `Metadata::binary_attributes`, of modes over `range`.
std::string read_binary_attributes(const Node& file, TimeRange range);

/// Writes those of `metadata` that are still true of modes over `range`, and then those of the JSON
/// object `given`. Warns of what is left out, and returns whether all were true.
bool write_binary_attributes(const Context& context, const Node& file, const Metadata& metadata,
                             TimeRange range, const std::string& given);

}  // namespace bms::detail::io
