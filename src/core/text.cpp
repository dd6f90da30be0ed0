#include "bms/core/text.hpp"

#include <array>
#include <charconv>

namespace bms::detail {

std::string exact_text(double number) {
  std::array<char, 32> digits{};
  char* const first = digits.data();
  return {first, std::to_chars(first, first + digits.size(), number + 0.0).ptr};
}

}  // namespace bms::detail
