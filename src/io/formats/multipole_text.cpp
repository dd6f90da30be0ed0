#include "io/formats/multipole_text.hpp"

#include <algorithm>
#include <array>

#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

struct LineWords {
  std::array<std::string_view, 3> first{};
  std::size_t count = 0;
};

LineWords split_words(std::string_view line) {
  LineWords words;
  for (line = trimmed(line); !line.empty(); ++words.count) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    if (words.count < 3) words.first[words.count] = word;
    line = trimmed(line.substr(word.size()));
  }
  return words;
}

/// A row whose time a spreadsheet replaced by #REF! or the like would pass for a comment.
bool is_spreadsheet_error(const LineWords& words) {
  const std::string_view time = words.first[0];
  return words.count == 3 && (time == "#N/A" || time.ends_with('!') || time.ends_with('?')) &&
         parse_number(words.first[1]) && parse_number(words.first[2]);
}

/// The number of digits in a word's exponent.
std::size_t exponent_digits(std::string_view word) {
  const std::size_t letter = word.find_first_of("eEdD");
  return letter == std::string_view::npos ? 0 : trimmed(word.substr(letter + 1), "+-").size();
}

/// Whether a last line without a line ending was cut short. A cut number can still parse, as 1.25
/// or 1.25e-1 from 1.25e-12, so it must have an exponent as long as the line above had (up to 2).
bool is_unfinished(const LineWords& words, std::string_view above) {
  return words.count < 3 || !parse_number(words.first[2]) ||
         exponent_digits(words.first[2]) < std::min(exponent_digits(above), std::size_t{2});
}

}  // namespace

Table parse_multipole_text(const Context& context, std::string bytes) {
  const std::string content = plain_text(std::move(bytes));
  if (content.find('\0') != std::string::npos) {
    context.fail("holds zero bytes, so it is damaged or not text; save it as ASCII or UTF-8");
  }
  Table table{3};
  std::string_view rest = content, above;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view whole = take_line(rest);
    const bool spoilt = whole.starts_with('#') && is_spreadsheet_error(split_words(whole));
    const std::string_view line = spoilt ? whole : whole.substr(0, whole.find('#'));
    const LineWords words = split_words(line);
    if (words.count == 0) continue;
    if (line.find_first_of(",;") != std::string_view::npos) {
      context.fail("line ", number, " has a comma or semicolon: ", excerpt(line),
                   "; separate the columns by blanks, and use decimal points");
    }
    const bool open_ended = line.data() + line.size() == content.data() + content.size();
    if (open_ended && !above.empty() && words.count <= 3 && is_unfinished(words, above)) {
      context.warn("dropped the unfinished line ", number);
      break;
    }
    for (std::size_t i = 0; i < std::min(words.count, words.first.size()); ++i) {
      const std::optional<double> value = parse_number(words.first[i]);
      if (!value) {
        context.fail("line ", number, " has ", excerpt(words.first[i]),
                     " in place of a number; start a comment or a heading with #");
      }
      table.values.push_back(*value);
    }
    if (words.count != 3) {
      context.fail("line ", number, " has ", words.count,
                   " columns instead of 3 (time, real part, imaginary part)");
    }
    above = words.first[2];
  }
  return table;
}

}  // namespace bms::detail::io
