// Degrees and counts are signed, since formulas subtract them; containers want them unsigned.
#pragma once

#include <concepts>
#include <cstddef>

namespace bms::detail {

using Index = std::ptrdiff_t;

constexpr std::size_t to_size(std::integral auto count) { return static_cast<std::size_t>(count); }

/// The least multiple of `step` that is not below `count`.
constexpr Index round_up(Index count, Index step) { return (count + step - 1) / step * step; }

}  // namespace bms::detail
