// Parsing JSON. This header is slow to compile, so few files include it.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "io/text.hpp"

namespace bms::detail::io {

using Json = nlohmann::ordered_json;

/// The library's message, without its code.
inline std::string reason(const Json::exception& error) {
  const std::string_view message = error.what();
  return std::string(message.substr(message.find("] ") + 2, 160));
}

/// Reads the NaN and Infinity that Python writes as null, and refuses nesting deep enough to
/// exhaust the stack.
inline Json parse_json(const Context& context, std::string bytes) {
  const std::string source = plain_text(std::move(bytes));
  std::string strict;
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < source.size(); ++i) {
    const char c = source[i];
    const std::string_view rest = std::string_view(source).substr(i);
    if (!quoted && (rest.starts_with("NaN") || rest.starts_with("Infinity"))) {
      if (strict.ends_with('-')) strict.pop_back();
      strict += "null";
      i += c == 'N' ? 2 : 7;
      continue;
    }
    strict += c;
    if (quoted && c == '\\') strict += source[++i];
    if (c == '"') quoted = !quoted;
    if (!quoted && (c == ']' || c == '}')) --depth;
    if (!quoted && (c == '[' || c == '{') && ++depth > 64) {
      context.fail<LimitExceeded>("nests deeper than the limit of 64 levels");
    }
  }
  try {
    return Json::parse(strict);
  } catch (const Json::exception& error) {
    context.fail("is not valid JSON: ", reason(error));
  }
}

}  // namespace bms::detail::io
