#include "cli/messages.hpp"

#include <iostream>

namespace bms::cli {

std::string printable(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string line;
  for (const char c : text) {
    const std::size_t code = static_cast<unsigned char>(c);
    if (code >= 0x20 && code != 0x7f) {
      line += c;
    } else {
      line += {'\\', 'x', digits[code / 16], digits[code % 16]};
    }
  }
  return line;
}

void print_error(std::string_view message) {
  std::cerr << "bms: error: " + printable(message) + '\n';
}

void warn(const std::string& message) {
  if (!message.empty()) std::cerr << "bms: warning: " + printable(message) + '\n';
}

}  // namespace bms::cli
