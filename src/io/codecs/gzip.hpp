// Text that has been compressed with gzip.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/context.hpp"

namespace bms::detail::io {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// The content of a stream, or of several in a row. Throws LimitExceeded as soon as it passes
/// `limit` bytes.
std::string gunzip(const Context& context, std::string_view stream, std::size_t limit);

/// At most `count` bytes of that content, from a stream that may be cut short.
std::string gunzip_start(const Context& context, std::string_view stream, std::size_t count);

}  // namespace bms::detail::io
