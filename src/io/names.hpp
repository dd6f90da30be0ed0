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

/// "Extrapolated_N3.dir" for that or for "Strain_N3", and "OutermostExtraction.dir" likewise.
/// Empty for a name that gives no order of extrapolation.
std::string extrapolation_in_name(std::string_view name);

/// "Strain", "Psi4" and so on.
std::string capitalized(const FieldInfo& field);

/// An HDF5 path's parent and last part.
std::pair<std::string, std::string> split_path(const std::string& path);

/// Removes "l2_m-1" from the start of `name`, and returns (l, m) if it is there.
std::optional<std::array<int, 2>> take_mode(std::string_view& name,
                                            std::string_view before_ell = "l",
                                            std::string_view before_m = "_m");

/// The radius in a group's name that is `prefix`, a number and `suffix`.
std::optional<double> radius_in_name(std::string_view name, std::string_view prefix,
                                     std::string_view suffix);

}  // namespace bms::detail::io
