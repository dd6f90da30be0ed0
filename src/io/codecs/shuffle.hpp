// The "multishuffle" of the SXS formats. It cuts each word of a block into fields of given widths,
// and stores the least significant field of every word first, then the next field, and so on.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "io/context.hpp"

namespace bms::detail::io {

static_assert(std::endian::native == std::endian::little, "the SXS formats are little-endian");

class Shuffle {
 public:
  /// The widths run from the most significant field to the least. Throws unless they add up to 64.
  Shuffle(const Context& context, std::span<const double> widths);
  /// The widths that sxs writes.
  Shuffle();

  std::span<const std::uint8_t> widths() const { return widths_; }

  /// Recovers the plain words of a shuffled block, from the index `first` on.
  void extract(std::span<const std::uint64_t> block, std::size_t first,
               std::span<std::uint64_t> plain) const;

  /// The reverse. The block must start out as zeros.
  void deposit(std::span<const std::uint64_t> plain, std::size_t first,
               std::span<std::uint64_t> block) const;

 private:
  std::vector<std::uint8_t> widths_;
};

}  // namespace bms::detail::io
