// How files spell fields, modes and groups.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "bms/waveform/fields.hpp"
#include "io/context.hpp"
#include "io/text/name_parts.hpp"

namespace bms::detail::io {

/// The field that a record such as "h" or "Psi4" names, if it is a standard one.
std::optional<FieldInfo> standard_field(std::string_view name);

/// "Extrapolated_N3.dir" for that or for "Strain_N3", and "OutermostExtraction.dir" likewise.
/// Empty for a name that gives no order of extrapolation.
std::string extrapolation_in_name(std::string_view name);

/// "Strain", "Psi4" and so on.
std::string capitalized(const FieldInfo& field);

/// An HDF5 path's parent and last part.
std::pair<std::string, std::string> split_path(const std::string& path);

}  // namespace bms::detail::io
