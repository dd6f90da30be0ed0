// The attributes with which an LVCNR file describes its binary, as `Metadata` keeps them in JSON.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "bms/waveform/metadata.hpp"
#include "bms/waveform/time_range.hpp"
#include "io/context.hpp"

namespace bms::detail::io {

struct BinaryAttribute {
  std::string name;
  std::variant<std::string, long long, double, std::vector<double>> value;
};

/// A JSON object, with the times of the modes under "time-range". Empty if there are none.
std::string attributes_to_json(const std::vector<BinaryAttribute>& attributes, TimeRange range);

/// Throws unless `json` is an object of numbers, strings and lists of numbers.
void check_binary_attributes(const Context& context, const std::string& json);

struct SortedAttributes {
  std::vector<BinaryAttribute> valid;
  std::vector<std::string> stale;
};

/// Those of the JSON object `given`, and those of `metadata` that still hold for modes over
/// `range`.
SortedAttributes sort_attributes(const Metadata& metadata, TimeRange range,
                                 const std::string& given);

}  // namespace bms::detail::io
