// How files spell fields, modes and groups.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "bms/waveform/fields.hpp"
#include "io/context.hpp"

namespace bms::detail::io {

/// The field that a record such as "h" or "Psi4" names, if it is a standard one.
std::optional<FieldInfo> standard_field(std::string_view name);

/// The field of a group or else of a file whose name starts with an exact prefix, such as
/// "rMPsi4_" or "Strain_". A catalog's "Lev3:" may come before it.
std::optional<FieldInfo> field_of_prefix(const fs::path& file, std::string_view group);

/// "Strain", "Psi4" and so on.
std::string capitalized(const FieldInfo& field);

/// An HDF5 path's parent and last part.
std::pair<std::string, std::string> split_path(const std::string& path);

/// Removes "l2_m-1" from the start of `name`, and returns (l, m) if it is there.
std::optional<std::array<int, 2>> take_mode(std::string_view& name);

/// The radius in a group's name that is `prefix`, a number and `suffix`.
std::optional<double> radius_in_name(std::string_view name, std::string_view prefix,
                                     std::string_view suffix);

}  // namespace bms::detail::io
