// The one parser of tables in text: a heading of comments, and then rows of numbers.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/context.hpp"

namespace bms::detail::io {

/// The most bytes that a text file may have, before or after gzip is undone: 1 GiB.
inline constexpr std::size_t text_byte_limit = std::size_t{1} << 30;

/// A heading must lie within so many bytes of the start.
inline constexpr std::size_t heading_byte_limit = std::size_t{1} << 16;

/// The comments above the first row, without their marks.
using Heading = std::vector<std::string>;

struct TableRules {
  std::size_t columns = 3;
  /// Ends the message about a row of another length.
  std::string_view reason = "(time, real part, imaginary part)";
  /// A line in double quotes is a comment, as one after # always is.
  bool quoted_comments = false;
  /// A last line that a killed run left unfinished is dropped with a warning, not refused.
  bool drops_cut_line = false;
};

/// The words between blanks and tabs.
std::vector<std::string_view> split_words(std::string_view line);

/// From the first bytes of a file, which may be gzipped.
Heading parse_heading(const Context& context, std::string start);

/// The numbers, row by row, from the bytes of a file, which may be gzipped. Anything but a comment
/// or a full row is refused with its line.
std::vector<double> parse_rows(const Context& context, std::string bytes, const TableRules& rules);

}  // namespace bms::detail::io
