#include "io/text/name_parts.hpp"

#include <charconv>
#include <cmath>
#include <string>

#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

std::optional<int> take_integer(std::string_view& name, std::string_view label) {
  if (!name.starts_with(label)) return std::nullopt;
  name.remove_prefix(label.size());
  if (name.starts_with('+')) name.remove_prefix(1);
  int value = 0;
  const auto result = std::from_chars(name.data(), name.data() + name.size(), value);
  if (result.ec != std::errc{}) return std::nullopt;
  name.remove_prefix(static_cast<std::size_t>(result.ptr - name.data()));
  return value;
}

}  // namespace

std::optional<Mode> take_mode(std::string_view& name, std::string_view before_ell,
                              std::string_view before_m) {
  const std::optional<int> ell = take_integer(name, before_ell);
  const std::optional<int> m = ell ? take_integer(name, before_m) : std::nullopt;
  if (!m || *ell < 0 || *m < -*ell || *m > *ell) return std::nullopt;
  return std::array{*ell, *m};
}

std::optional<double> radius_in_name(std::string_view name, std::string_view prefix,
                                     std::string_view suffix) {
  if (!name.starts_with(prefix)) return std::nullopt;
  name.remove_prefix(prefix.size());
  if (!name.ends_with(suffix)) return std::nullopt;
  name.remove_suffix(suffix.size());
  const std::optional<double> radius = parse_number(name);
  return radius && std::isfinite(*radius) && *radius > 0 ? radius : std::nullopt;
}

// Since |m| <= l, and no number starts with a needless zero, only one place can part the two.
std::optional<Mode> joined_mode(std::string_view digits) {
  for (std::size_t split = 1; split <= 2 && split < digits.size(); ++split) {
    std::string_view first = digits.substr(0, split), second = digits.substr(split);
    const std::optional<int> ell = take_integer(first, ""), m = take_integer(second, "");
    if (ell && m && *ell >= 0 && *m >= -*ell && *m <= *ell &&
        std::to_string(*ell) + std::to_string(*m) == digits) {
      return Mode{*ell, *m};
    }
  }
  return std::nullopt;
}

}  // namespace bms::detail::io
