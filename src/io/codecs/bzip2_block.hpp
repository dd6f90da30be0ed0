// Decoding one block of a bzip2 stream.
//
// libbz2 mostly waits on one cache miss for each byte. Given the same blocks in parallel, each
// spliced into a stream of its own, it makes a whole job 1.6 times slower:
//
//   CPU seconds, medians of 7 alternating runs    this decoder    libbz2
//   decoding, on one thread                           0.23         0.62
//   the job, on one thread                            0.65         1.04
//   the job on two threads: the main one's share      0.43         0.67
//
// The job is `bms transform --boost -1e-4,0,0 --supertranslation 2,0,0.1 --format nrar` on the
// strain of SXS:BBH:2325, Lev3. About 0.2 s of it is serial, so the gain shrinks with more cores.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "bms/core/storage.hpp"

namespace bms::detail::io {

/// Reads bits, the most significant first. Past the end they are zero.
class BitReader {
 public:
  BitReader(std::string_view bytes, std::size_t position) : bytes_(bytes), position_(position) {}

  std::size_t position() const { return position_; }
  bool overrun() const { return position_ > 8 * bytes_.size(); }
  void skip(std::size_t count) { position_ += count; }

  /// From 1 to 56 bits.
  [[gnu::always_inline]] std::uint64_t peek(std::size_t count) const {
    const std::size_t first = position_ / 8;
    std::uint64_t window = 0;
    if (first + 8 <= bytes_.size()) {
      std::memcpy(&window, bytes_.data() + first, 8);
    } else if (first < bytes_.size()) {
      std::memcpy(&window, bytes_.data() + first, bytes_.size() - first);
    }
    return __builtin_bswap64(window) << position_ % 8 >> (64 - count);
  }

  std::uint64_t take(std::size_t count) {
    const std::uint64_t bits = peek(count);
    skip(count);
    return bits;
  }

 private:
  std::string_view bytes_;
  std::size_t position_;
};

/// A block with all but the last step undone, so that its size is known before it takes memory.
struct Bzip2Block {
  Buffer<std::uint8_t> runs;  ///< Four equal bytes are followed by a count of further ones.
  std::size_t size = 0;       ///< Once the runs are expanded.
  std::uint32_t checksum = 0;
  std::size_t end = 0;  ///< The bit after the block.

  /// Writes `size` bytes, and tells whether they have the checksum.
  bool expand(std::uint8_t* bytes) const;
};

/// Decodes from just after a block's marker. Gives nothing if that is no valid block.
std::optional<Bzip2Block> decode_bzip2_block(BitReader bits);

}  // namespace bms::detail::io
