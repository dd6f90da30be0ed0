// How each simulation code names its text files, and what their columns hold.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bms/io/format.hpp"
#include "io/text/name_parts.hpp"
#include "io/text/text_table.hpp"

namespace bms::detail::io {

/// What a file's name says. Files with the same variable and number belong together.
struct TextName {
  std::string variable;  ///< The group, for `ReadOptions::group`.
  std::string field;     ///< Empty if the name does not say.
  double number = 0;     ///< The radius, or the sphere's index; 0 if a file has all spheres.
  Mode mode{};           ///< Unless a file has all modes.
  bool imaginary = false;
};

struct ModeColumn {
  Mode mode;
  double radius;       ///< Infinite for extrapolated data.
  std::size_t column;  ///< The real part. The imaginary one is next, or in a file of its own.

  friend bool operator==(const ModeColumn&, const ModeColumn&) = default;
};

/// What a file's columns hold. The first is the time.
struct TextLayout {
  std::size_t columns = 3;
  std::vector<ModeColumn> modes{};
  std::optional<std::size_t> areal_radius{};
  double mass = 1;    ///< The unit of the times, in that of the radius.
  double factor = 1;  ///< Brings the values to that unit.

  friend bool operator==(const TextLayout&, const TextLayout&) = default;
};

struct TextCode {
  Format format;
  std::string_view title;
  /// The name is given without any ".gz".
  std::optional<TextName> (*parse_name)(std::string_view name);
  /// Without modes if the file proves to be something else.
  TextLayout (*parse_layout)(const Context& context, const TextName& name, const Heading& heading);
  bool needs_heading = true;
  bool radius_scaled_out = true;
  bool mass_scaled_out = false;
  bool time_is_retarded = false;
  bool psi4_sign_reversed = true;
  bool imaginary_apart = false;
  bool quoted_comments = false;
  bool drops_cut_line = false;

  TableRules rules(const TextLayout& layout) const {
    return {layout.columns, needs_heading ? "as its heading says" : TableRules{}.reason,
            quoted_comments, drops_cut_line};
  }
};

/// The Einstein Toolkit is the first.
std::span<const TextCode> text_codes();

}  // namespace bms::detail::io
