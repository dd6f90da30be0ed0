#include "io/codecs/checksums.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstring>

namespace bms::detail::io {
namespace {

using Md5State = std::array<std::uint32_t, 4>;

/// Takes in whole blocks of 64 bytes.
void md5_absorb(Md5State& state, std::string_view blocks) {
  static constexpr std::array shifts{7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  std::array<std::uint32_t, 64> sines{};
  for (unsigned i = 0; i < 64; ++i) {
    sines[i] = static_cast<std::uint32_t>(0x1p32 * std::abs(std::sin(i + 1.0)));
  }
  for (; !blocks.empty(); blocks.remove_prefix(64)) {
    std::array<std::uint32_t, 16> words{};
    std::memcpy(words.data(), blocks.data(), 64);
    auto [a, b, c, d] = state;
#pragma GCC unroll 64
    for (unsigned i = 0; i < 64; ++i) {
      const std::array mix{(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
      const std::array word{i, 5 * i + 1, 3 * i + 5, 7 * i};
      const std::uint32_t sum = a + mix[i / 16] + sines[i] + words[word[i / 16] % 16];
      a = d;
      d = c;
      c = b;
      b += std::rotl(sum, shifts[i / 16 * 4 + i % 4]);
    }
    state = {state[0] + a, state[1] + b, state[2] + c, state[3] + d};
  }
}

/// Row k holds the remainder of each byte followed by k zero bytes.
constexpr auto crc_tables = [] {
  std::array<std::array<std::uint32_t, 256>, 16> tables{};
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t crc = byte << 24;
    for (auto& table : tables) {
      for (int bit = 0; bit < 8; ++bit) crc = crc << 1 ^ (crc >> 31) * 0x04c11db7U;
      table[byte] = crc;
    }
  }
  return tables;
}();

}  // namespace

std::string md5(std::string_view bytes) {
  Md5State state{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
  const std::size_t whole = bytes.size() / 64 * 64;
  md5_absorb(state, bytes.substr(0, whole));
  std::string tail = std::string(bytes.substr(whole)) + '\x80';
  tail.resize(tail.size() <= 56 ? 56 : 120);
  for (int shift = 0; shift < 64; shift += 8) tail += static_cast<char>(8 * bytes.size() >> shift);
  md5_absorb(state, tail);
  std::string digest;
  for (const std::uint32_t word : state) {
    for (const int shift : {4, 0, 12, 8, 20, 16, 28, 24}) {
      digest += "0123456789abcdef"[word >> shift & 15U];
    }
  }
  return digest;
}

std::uint32_t fletcher32(std::span<const std::byte> bytes) {
  std::uint32_t low = 0, high = 0;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    low += std::to_integer<std::uint32_t>(bytes[i]) | std::to_integer<std::uint32_t>(bytes[i + 1])
                                                          << 8;
    low %= 65535;
    high = (high + low) % 65535;
  }
  return high << 16 | low;
}

std::uint32_t bzip2_crc(std::span<const std::uint8_t> bytes) {
  std::uint32_t crc = ~0U;
  for (; bytes.size() >= 16; bytes = bytes.subspan(16)) {
    std::uint32_t next = 0;
#pragma GCC unroll 16
    for (unsigned i = 16; i-- > 0;) {
      next ^= crc_tables[15 - i][(bytes[i] ^ (i < 4 ? crc >> (24 - 8 * i) : 0)) & 255U];
    }
    crc = next;
  }
  for (const std::uint8_t byte : bytes) crc = crc << 8 ^ crc_tables[0][crc >> 24 ^ byte];
  return ~crc;
}

}  // namespace bms::detail::io
