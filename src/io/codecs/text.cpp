#include "io/codecs/text.hpp"

#include <algorithm>
#include <charconv>

namespace bms::detail::io {

std::string plain_text(std::string bytes) {
  const bool little = bytes.starts_with("\xff\xfe");
  if (little || bytes.starts_with("\xfe\xff")) {
    std::string narrow;
    for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
      const char low = bytes[little ? i : i + 1], high = bytes[little ? i + 1 : i];
      narrow += high == 0 && static_cast<unsigned char>(low) < 128 ? low : '?';
    }
    bytes = std::move(narrow);
  }
  std::size_t size = 0;
  for (std::size_t i = bytes.starts_with("\xef\xbb\xbf") ? 3 : 0; i < bytes.size(); ++i) {
    if (bytes[i] == '\r' && bytes[i + 1] == '\n') continue;
    bytes[size++] = bytes[i] == '\r' ? '\n' : bytes[i];
  }
  bytes.resize(size);
  return bytes;
}

std::string_view take_line(std::string_view& rest) {
  const std::string_view line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  return line;
}

std::string_view trimmed(std::string_view text, std::string_view set) {
  text.remove_prefix(std::min(text.find_first_not_of(set), text.size()));
  return text.substr(0, text.find_last_not_of(set) + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  const auto parse = [](std::string_view digits) -> std::optional<double> {
    double value = 0;
    const char* end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, value);
    return result.ec == std::errc{} && result.ptr == end ? std::optional(value) : std::nullopt;
  };
  if (const auto value = parse(word)) return value;
  std::string respelled(word);
  const std::size_t letter = word.find_first_of("dD"), sign = word.find_last_of("+-");
  if (letter != std::string_view::npos) {
    respelled[letter] = 'e';
  } else if (sign != std::string_view::npos && sign + 4 == word.size() && word.find('.') < sign) {
    respelled = text(word.substr(0, sign), 'e', word.substr(sign));
  }
  return parse(respelled);
}

std::string excerpt(std::string_view text) {
  std::string shown(text.substr(0, 40));
  std::ranges::replace_if(
      shown, [](char c) { return c < ' ' || c > '~'; }, '?');
  return '\'' + shown + (text.size() > 40 ? "...'" : "'");
}

}  // namespace bms::detail::io
