// Numbers and lists as text, the same in every locale.
#pragma once

#include <functional>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

namespace bms::detail {

/// The parts, printed one after another.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(10);
  (stream << ... << parts);
  return stream.str();
}

/// The fewest digits that read back as the same number. Zero has no sign.
std::string exact_text(double number);

/// What `print` makes of each item, with the separator between them.
template <class Items, class Print = std::identity>
std::string separated(const Items& items, std::string_view separator, Print print = {}) {
  std::string list;
  std::string_view before;
  for (const auto& item : items) {
    list += text(before, std::invoke(print, item));
    before = separator;
  }
  return list;
}

/// A vector as the command line takes it: "0.1,0,-0.2". Zero has no sign.
std::string with_commas(const auto& numbers) {
  return separated(numbers, ",", [](double number) { return number + 0.0; });
}

}  // namespace bms::detail
