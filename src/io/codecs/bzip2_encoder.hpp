// Encoding one block of a bzip2 stream. libbz2 sorts by comparing, which is slow on the long
// repeats in the signs and exponents of a waveform: for the 28 MB of the strain of SXS:BBH:2325,
// Lev3, it takes 0.8 s of CPU against 0.5 s here, and this is half of a whole job.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace bms::detail::io {

/// Writes bits, the most significant first.
class BitWriter {
 public:
  /// Up to 32 bits.
  void put(std::uint64_t bits, std::size_t count) {
    pending_ = pending_ << count | bits;
    pending_count_ += count;
    if (pending_count_ < 32) return;
    pending_count_ -= 32;
    words_.push_back(static_cast<std::uint32_t>(pending_ >> pending_count_));
  }

  void put(const BitWriter& other) {
    for (const std::uint32_t word : other.words_) put(word, 32);
    put(other.pending_ & ((std::uint64_t{1} << other.pending_count_) - 1), other.pending_count_);
  }

  /// Padded with zeros to a whole byte.
  std::string bytes() && {
    std::string bytes(4 * words_.size() + (pending_count_ + 7) / 8, '\0');
    put(0, 31);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      bytes[i] = static_cast<char>(words_[i / 4] >> (24 - 8 * (i % 4)));
    }
    return bytes;
  }

 private:
  std::vector<std::uint32_t> words_;
  std::uint64_t pending_ = 0;
  std::size_t pending_count_ = 0;
};

/// The block of 1 to 720,000 bytes, from just after its marker and its checksum.
BitWriter encode_bzip2_block(std::span<const std::uint8_t> bytes);

}  // namespace bms::detail::io
