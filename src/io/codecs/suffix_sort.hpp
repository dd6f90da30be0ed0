// The order of a text's suffixes, in a time proportional to its length.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace bms::detail::io {

/// Where each suffix starts, from the least to the greatest. The text is not empty, and is shorter
/// than 2^31.
std::vector<std::uint32_t> sorted_suffixes(std::span<const std::uint8_t> text);

}  // namespace bms::detail::io
