// A stream is "BZh9", blocks, and a trailer. Each block and the trailer start with a 48-bit marker
// and a 32-bit checksum, at any bit. Blocks are independent, so threads can decode from each
// marker, and encode a block each. Other parallel compressors write several streams instead, each
// starting on a whole byte.
#include "io/codecs/bzip2.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <utility>
#include <vector>

#include "core/parallel.hpp"
#include "io/codecs/bzip2_block.hpp"
#include "io/codecs/bzip2_encoder.hpp"
#include "io/codecs/checksums.hpp"

namespace bms::detail::io {
namespace {

constexpr std::uint64_t block_marker = 0x314159265359;
constexpr std::uint64_t end_marker = 0x177245385090;
constexpr std::size_t header_bits = 32;
constexpr std::size_t marker_bits = 48;
constexpr std::size_t checksum_bits = 32;

std::uint64_t marker_at(std::string_view stream, std::size_t position) {
  return BitReader(stream, position).peek(marker_bits);
}

void put_marker(BitWriter& stream, std::uint64_t marker, std::uint32_t checksum) {
  stream.put(marker >> 32, marker_bits - 32);
  stream.put(static_cast<std::uint32_t>(marker), 32);
  stream.put(checksum, checksum_bits);
}

/// Each bit at which a block may start. Compressed data can spell a marker by chance.
std::vector<std::size_t> find_block_markers(std::string_view stream) {
  std::array<bool, 256> can_be_second_byte{};
  for (std::size_t shift = 0; shift < 8; ++shift)
    can_be_second_byte[block_marker >> (32 + shift) & 255] = true;
  std::vector<std::size_t> markers;
  for (std::size_t i = 0; i + 1 < stream.size(); ++i) {
    if (!can_be_second_byte[static_cast<unsigned char>(stream[i + 1])]) continue;
    for (std::size_t position = 8 * i; position < 8 * i + 8; ++position) {
      if (marker_at(stream, position) == block_marker) markers.push_back(position);
    }
  }
  return markers;
}

[[noreturn]] void fail_damaged(const Context& context) {
  context.fail("the compressed data are damaged; copy or download the file again");
}

[[noreturn]] void fail_wrong_size(const Context& context, const char* comparison) {
  context.fail("the compressed data hold ", comparison,
               " than the header claims; the file is damaged");
}

/// The first `count` words of the streams, which must be all of them if `whole`.
Words decode_stream(const Context& context, std::string_view stream, std::size_t count, bool whole,
                    int threads) {
  if (!stream.starts_with("BZh")) fail_damaged(context);
  const std::size_t wanted = 8 * count;
  const std::vector<std::size_t> markers =
      whole ? find_block_markers(stream) : std::vector<std::size_t>{};
  std::vector<std::optional<Bzip2Block>> ahead(markers.size());
  std::atomic<std::size_t> decoded = 0;
  parallel_for(std::ssize(markers), threads, [&](Index task, int) {
    if (decoded > wanted) return;
    std::optional<Bzip2Block>& block = ahead[to_size(task)];
    block = decode_bzip2_block({stream, markers[to_size(task)] + marker_bits});
    decoded += block ? block->size : wanted + 1;  // After a failure, the loop below takes over.
  });

  std::vector<Bzip2Block> blocks;
  std::vector<std::size_t> offsets{0};
  const auto unfinished = [&] { return whole || offsets.back() < wanted; };
  std::size_t start = 0;  // The first byte of a stream.
  do {
    std::size_t position = 8 * start + header_bits;
    std::uint32_t checksum = 0;
    while (marker_at(stream, position) == block_marker && unfinished()) {
      const std::size_t i = to_size(std::ranges::lower_bound(markers, position) - markers.begin());
      std::optional<Bzip2Block> block = i < ahead.size() && ahead[i]
                                            ? std::move(ahead[i])
                                            : decode_bzip2_block({stream, position + marker_bits});
      if (!block) fail_damaged(context);
      offsets.push_back(offsets.back() + block->size);
      if (whole && offsets.back() > wanted) fail_wrong_size(context, "more");
      position = block->end;
      checksum = std::rotl(checksum, 1) ^ block->checksum;
      blocks.push_back(std::move(*block));
    }
    if (!unfinished()) break;
    BitReader trailer(stream, position);
    if (trailer.take(marker_bits) != end_marker || trailer.take(checksum_bits) != checksum ||
        trailer.overrun()) {
      fail_damaged(context);
    }
    start = (trailer.position() + 7) / 8;
  } while (stream.substr(start).starts_with("BZh"));
  if (offsets.back() < wanted) fail_wrong_size(context, "less");

  Words words((offsets.back() + 7) / 8);
  parallel_for(std::ssize(blocks), threads, [&](Index task, int) {
    std::uint8_t* bytes = reinterpret_cast<std::uint8_t*>(words.data()) + offsets[to_size(task)];
    if (!blocks[to_size(task)].expand(bytes)) fail_damaged(context);
  });
  words.resize(count);
  return words;
}

}  // namespace

Words decompress(const Context& context, std::string_view stream, std::size_t count, int threads) {
  return decode_stream(context, stream, count, true, threads);
}

Words decompress_start(const Context& context, std::string_view stream, std::size_t count) {
  return decode_stream(context, stream, count, false, 1);
}

std::string compress(std::span<const std::uint64_t> words, int threads) {
  // Longer blocks leave the cache while they are sorted, and hardly compress better.
  constexpr Index block_words = 200'000 / 8;
  std::vector<BitWriter> blocks(to_size(round_up(std::ssize(words), block_words) / block_words));
  std::vector<std::uint32_t> checksums(blocks.size());
  parallel_runs(std::ssize(words), block_words, threads, [&](Index first, Index count, int) {
    const std::span bytes(reinterpret_cast<const std::uint8_t*>(words.data() + first),
                          8 * to_size(count));
    blocks[to_size(first / block_words)] = encode_bzip2_block(bytes);
    checksums[to_size(first / block_words)] = bzip2_crc(bytes);
  });
  BitWriter stream;
  for (const char letter : {'B', 'Z', 'h', '9'}) stream.put(static_cast<std::uint8_t>(letter), 8);
  std::uint32_t checksum = 0;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    put_marker(stream, block_marker, checksums[i]);
    stream.put(std::exchange(blocks[i], {}));
    checksum = std::rotl(checksum, 1) ^ checksums[i];
  }
  put_marker(stream, end_marker, checksum);
  return std::move(stream).bytes();
}

}  // namespace bms::detail::io
