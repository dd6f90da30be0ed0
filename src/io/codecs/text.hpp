// Text as editors and programs save it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/context.hpp"

namespace bms::detail::io {

/// Drops a byte-order mark, brings UTF-16 to single bytes (other letters than ASCII become '?'),
/// and ends each line with '\n' alone.
std::string plain_text(std::string bytes);

/// Removes the first line from `rest`, and returns it without its ending.
std::string_view take_line(std::string_view& rest);

/// Without leading and trailing characters of this set.
std::string_view trimmed(std::string_view text, std::string_view set = " \t");

std::string lower_case(std::string_view text);

/// The number that the whole of `word` spells, in any locale. Accepts Fortran's exponents: 1.5D-3,
/// and 1.5-103 with three digits and no letter.
std::optional<double> parse_number(std::string_view word);

/// A short, printable excerpt of a user's text, in quotes.
std::string excerpt(std::string_view text);

/// The items, printed by `print` and separated by commas; at most 12, and a count of the rest.
template <class Items, class Print>
std::string listing(const Items& items, Print print) {
  std::string list;
  std::size_t count = 0;
  for (const auto& item : items) {
    if (++count <= 12) list += text(count > 1 ? ", " : "", print(item));
  }
  return count > 12 ? text(list, " and ", count - 12, " more") : list;
}

}  // namespace bms::detail::io
