// Modes and radii in the names of files, groups and columns.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace bms::detail::io {

using Mode = std::array<int, 2>;

/// Removes "l2_m-1" from the start of `name`, and returns (l, m) if it is there.
std::optional<Mode> take_mode(std::string_view& name, std::string_view before_ell = "l",
                              std::string_view before_m = "_m");

/// The mode that "22", "2-1" or "100" spells, with nothing between l and m.
std::optional<Mode> joined_mode(std::string_view digits);

/// The radius in a name that is `prefix`, a number and `suffix`.
std::optional<double> radius_in_name(std::string_view name, std::string_view prefix,
                                     std::string_view suffix);

}  // namespace bms::detail::io
