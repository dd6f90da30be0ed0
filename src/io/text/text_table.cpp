#include "io/text/text_table.hpp"

#include <algorithm>

#include "io/codecs/gzip.hpp"
#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

using LineWords = std::vector<std::string_view>;

void split_into(LineWords& words, std::string_view line) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  words.clear();
  for (auto next = line.begin();
       (next = std::find_if_not(next, line.end(), is_blank)) != line.end();) {
    const auto end = std::find_if(next, line.end(), is_blank);
    words.emplace_back(next, end);
    next = end;
  }
}

std::string checked_text(const Context& context, std::string bytes) {
  std::string content = plain_text(std::move(bytes));
  if (content.find('\0') != std::string::npos) {
    context.fail("holds zero bytes, so it is damaged or not text; save it as ASCII or UTF-8");
  }
  return content;
}

/// A row whose time a spreadsheet replaced by #REF! or the like would pass for a comment.
bool is_spreadsheet_error(const LineWords& words, std::size_t columns) {
  const std::string_view time = words.front();
  return words.size() == columns &&
         (time == "#N/A" || time.ends_with('!') || time.ends_with('?')) &&
         std::all_of(words.begin() + 1, words.end(),
                     [](std::string_view word) { return parse_number(word).has_value(); });
}

/// The number of digits in a word's exponent.
std::size_t exponent_digits(std::string_view word) {
  const std::size_t letter = word.find_first_of("eEdD");
  return letter == std::string_view::npos ? 0 : trimmed(word.substr(letter + 1), "+-").size();
}

/// Whether a last line without a line ending was cut short. A cut number can still parse, as 1.25
/// or 1.25e-1 from 1.25e-12, so it must have an exponent as long as the line above had (up to 2).
/// Below a long number without one, it must be about as long.
bool is_unfinished(const LineWords& words, std::size_t columns, std::string_view above) {
  const std::string_view last = words.back();
  return words.size() < columns || !parse_number(last) ||
         exponent_digits(last) < std::min(exponent_digits(above), std::size_t{2}) ||
         (above.size() > 12 && exponent_digits(last) < 2 && last.size() + 3 < above.size());
}

}  // namespace

std::vector<std::string_view> split_words(std::string_view line) {
  LineWords words;
  split_into(words, line);
  return words;
}

Heading parse_heading(const Context& context, std::string start) {
  if (is_gzip(start)) start = gunzip_start(context, start, heading_byte_limit);
  const std::string content = plain_text(std::move(start));
  Heading heading;
  for (std::string_view rest = content; !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    if (!line.empty() && !line.starts_with('#') && !line.starts_with('"')) break;
    const std::string_view bare = trimmed(line, "#\" \t");
    if (!bare.empty()) heading.emplace_back(bare);
  }
  return heading;
}

std::vector<double> parse_rows(const Context& context, std::string bytes, const TableRules& rules) {
  if (is_gzip(bytes)) bytes = gunzip(context, bytes, text_byte_limit);
  const std::string content = checked_text(context, std::move(bytes));
  std::vector<double> values;
  LineWords words;
  std::string_view rest = content, above;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view whole = take_line(rest);
    if (rules.quoted_comments && trimmed(whole).starts_with('"') &&
        std::ranges::count(whole, '"') <= 2) {
      continue;
    }
    const bool spoilt =
        whole.starts_with('#') && is_spreadsheet_error(split_words(whole), rules.columns);
    const std::string_view line = spoilt ? whole : whole.substr(0, whole.find('#'));
    split_into(words, line);
    if (words.empty()) continue;
    if (line.find(',') != std::string_view::npos || line.find(';') != std::string_view::npos) {
      context.fail("line ", number, " has a comma or semicolon: ", excerpt(line),
                   "; separate the columns by blanks, and use decimal points");
    }
    const bool open_ended = line.data() + line.size() == content.data() + content.size();
    if (open_ended && !above.empty() && words.size() <= rules.columns &&
        is_unfinished(words, rules.columns, above)) {
      if (!rules.drops_cut_line) {
        context.fail("its last line, ", number,
                     ", is cut short; delete it, or if it is whole, add a line ending");
      }
      context.warn("dropped the unfinished line ", number);
      break;
    }
    for (std::size_t i = 0; i < std::min(words.size(), rules.columns); ++i) {
      const std::optional<double> value = parse_number(words[i]);
      if (!value) {
        context.fail("line ", number, " has ", excerpt(words[i]),
                     " in place of a number; start a comment or a heading with #");
      }
      values.push_back(*value);
    }
    if (words.size() != rules.columns) {
      context.fail("line ", number, " has ", words.size(), " columns instead of ", rules.columns,
                   ' ', rules.reason);
    }
    above = words.back();
  }
  return values;
}

}  // namespace bms::detail::io
