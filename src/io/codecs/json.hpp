// Parsing JSON. This header is slow to compile, so few files include it.
#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

#include "io/codecs/text.hpp"

namespace bms::detail::io {

using Json = nlohmann::ordered_json;

/// The library's message, without its code.
inline std::string reason(const Json::exception& error) {
  const std::string_view message = error.what();
  return std::string(message.substr(message.find("] ") + 2, 160));
}

/// Turns the NaN and Infinity that Python writes into null. Refuses a repeated key, of which the
/// parser would silently keep one, and shapes that would exhaust its stack or its time.
inline std::string strict_json(const Context& context, std::string_view rest) {
  std::string strict;
  std::vector<std::set<std::string_view>> keys;  // Of each open object or list.
  std::string_view last_string;
  while (!rest.empty()) {
    const char c = rest.front();
    std::size_t length = 1;
    if (rest.starts_with("NaN") || rest.starts_with("Infinity")) {
      if (strict.ends_with('-')) strict.pop_back();
      strict += "null";
      rest.remove_prefix(c == 'N' ? 3 : 8);
      continue;
    }
    if (c == '"') {
      while (length < rest.size() && rest[length] != '"') length += rest[length] == '\\' ? 2U : 1U;
      last_string = rest.substr(1, length++ - 1);
    } else if (c == '[' || c == '{') {
      keys.emplace_back();
    } else if ((c == ']' || c == '}') && !keys.empty()) {
      keys.pop_back();
    } else if (c == ':' && !keys.empty() && !keys.back().insert(last_string).second) {
      context.fail("has the key ", excerpt(last_string), " twice");
    }
    if (keys.size() > 64 || (!keys.empty() && keys.back().size() > 10'000)) {
      context.fail<LimitExceeded>("nests more than 64 levels, or has more than 10000 keys in one");
    }
    strict += rest.substr(0, length);
    rest.remove_prefix(std::min(length, rest.size()));
  }
  return strict;
}

inline Json parse_json(const Context& context, std::string bytes) {
  try {
    return Json::parse(strict_json(context, plain_text(std::move(bytes))));
  } catch (const Json::exception& error) {
    context.fail("is not valid JSON: ", reason(error));
  }
}

}  // namespace bms::detail::io
