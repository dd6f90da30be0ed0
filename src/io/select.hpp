// Choosing among the waveforms in a file. Each step keeps at least one, or throws and lists them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/stored.hpp"

namespace bms::detail::io {

/// The group of this name, with or without ".dir", or else the groups below it or ending in it.
void keep_group(const Context& context, std::vector<Stored>& waveforms, std::string_view group);

void keep_radius(const Context& context, std::vector<Stored>& waveforms,
                 std::optional<double> radius);

/// Those known to be this field, or else those of which neither a record nor a name says.
void keep_field(const Context& context, std::vector<Stored>& waveforms, const FieldInfo& field);

/// The only one, or else the only one of extrapolation order 2.
const Stored& usual_waveform(const Context& context, const std::vector<Stored>& waveforms);

/// The file's record, then a name's prefix, then the caller's word.
FieldInfo decide_field(const Context& context, const Stored& stored,
                       const std::optional<FieldInfo>& given);

}  // namespace bms::detail::io
