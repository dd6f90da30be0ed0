// A stream is "BZh9", blocks, and a trailer. Each block and the trailer start with a 48-bit marker
// and a 32-bit checksum, at any bit. Blocks are independent, so each can be cut out, wrapped as a
// stream of its own and given to libbz2 on another thread; writing splices them together again.
#include "io/bzip2.hpp"

#include <bzlib.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>
#include <limits>
#include <new>
#include <vector>

#include "sphere/parallel.hpp"

namespace bms::detail::io {
namespace {

constexpr std::uint64_t block_marker = 0x314159265359;
constexpr std::uint64_t end_marker = 0x177245385090;
constexpr std::size_t header_bits = 32;
constexpr std::size_t marker_bits = 48;
constexpr std::size_t checksum_bits = 32;

/// At most 56 bits, most significant first; zero past the end.
std::uint64_t bits_at(std::string_view bytes, std::size_t position, std::size_t count) {
  std::uint64_t window = 0;
  for (std::size_t i = position / 8; i < position / 8 + 8; ++i) {
    window = window << 8 | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
  }
  return window << position % 8 >> (64 - count);
}

std::uint32_t checksum_after(std::string_view stream, std::size_t marker) {
  return static_cast<std::uint32_t>(bits_at(stream, marker + marker_bits, checksum_bits));
}

/// Builds a stream from blocks of other streams.
class Splicer {
 public:
  void add_block(std::string_view stream, std::size_t begin, std::size_t end) {
    checksum_ = std::rotl(checksum_, 1) ^ checksum_after(stream, begin);
    for (; begin < end; begin += marker_bits) {
      const std::size_t count = std::min(marker_bits, end - begin);
      put(bits_at(stream, begin, count), count);
    }
  }

  std::string finish() && {
    put(end_marker, marker_bits);
    put(checksum_, checksum_bits);
    put(0, 7);
    return std::move(bytes_);
  }

 private:
  void put(std::uint64_t bits, std::size_t count) {
    pending_ = pending_ << count | bits;
    for (pending_count_ += count; pending_count_ >= 8; pending_count_ -= 8) {
      bytes_.push_back(static_cast<char>(pending_ >> (pending_count_ - 8)));
    }
  }

  std::string bytes_ = "BZh9";
  std::uint64_t pending_ = 0;
  std::size_t pending_count_ = 0;
  std::uint32_t checksum_ = 0;
};

/// The positions of the blocks' markers and then of the trailer's, or none if the checksums do not
/// chain up: the stream is damaged, or compressed data happen to spell a marker.
std::vector<std::size_t> find_markers(std::string_view stream) {
  std::vector<std::size_t> markers;
  std::uint32_t checksum = 0;
  std::uint64_t window = 0;
  for (std::size_t i = 0; i < stream.size(); ++i) {
    window = window << 8 | static_cast<unsigned char>(stream[i]);
    for (std::size_t shift = 0; shift < 8; ++shift) {
      const std::uint64_t bits = window >> shift & 0xffffffffffff;
      if ((bits != block_marker && bits != end_marker) || i < 9) continue;
      markers.push_back(8 * (i + 1) - shift - marker_bits);
      const std::uint32_t stored = checksum_after(stream, markers.back());
      if (bits == end_marker) {
        return stored == checksum && markers[0] == header_bits ? markers : decltype(markers){};
      }
      checksum = std::rotl(checksum, 1) ^ stored;
    }
  }
  return {};
}

using Inflated = std::vector<Buffer<char>>;

/// Decompresses until the stream ends or `total`, which threads share, passes `limit`.
Inflated inflate(const Context& context, std::string_view stream, std::atomic<std::size_t>& total,
                 std::size_t limit) {
  Inflated result;
  bz_stream state{};
  if (stream.size() > std::numeric_limits<unsigned>::max()) {
    context.fail<LimitExceeded>("the compressed data pass the limit of 4 GiB");
  }
  if (BZ2_bzDecompressInit(&state, 0, 0) != BZ_OK) throw std::bad_alloc();
  const std::unique_ptr<bz_stream, int (*)(bz_stream*)> guard(&state, BZ2_bzDecompressEnd);
  state.next_in = const_cast<char*>(stream.data());
  state.avail_in = static_cast<unsigned>(stream.size());
  int status = BZ_OK;
  while (status == BZ_OK && state.avail_out == 0 && total <= limit) {
    Buffer<char>& piece = result.emplace_back(std::min(limit + 1, std::size_t{1} << 20));
    state.next_out = piece.data();
    state.avail_out = static_cast<unsigned>(piece.size());
    status = BZ2_bzDecompress(&state);
    piece.resize(piece.size() - state.avail_out);
    total += piece.size();
  }
  if (status == BZ_MEM_ERROR) throw std::bad_alloc();
  if (status != BZ_STREAM_END && total <= limit) {
    context.fail("the compressed data are damaged; copy or download the file again");
  }
  return result;
}

Words join_pieces(std::span<Inflated> parts, std::size_t count) {
  Words words(count);
  std::size_t filled = 0;
  for (Inflated& part : parts) {
    for (const Buffer<char>& piece : part) {
      const std::size_t size = std::min(piece.size(), 8 * count - filled);
      std::copy_n(piece.data(), size, reinterpret_cast<char*>(words.data()) + filled);
      filled += size;
    }
    part.clear();
  }
  return words;
}

[[noreturn]] void fail_inflated_size(const Context& context, std::size_t found, std::size_t count) {
  context.fail("the compressed data hold ", found > 8 * count ? "more" : "less", " than the ",
               8 * count, " bytes that the header claims; the file is damaged");
}

}  // namespace

Words decompress(const Context& context, std::string_view stream, std::size_t count, int threads) {
  const std::vector<std::size_t> markers = find_markers(stream);
  std::vector<Inflated> parts(markers.size() > 2 ? markers.size() - 1 : 1);
  std::atomic<std::size_t> total = 0;
  parallel_for(std::ssize(parts), threads, [&](Index task, int) {
    const std::size_t i = to_size(task);
    Splicer block;
    if (parts.size() > 1) block.add_block(stream, markers[i], markers[i + 1]);
    const std::string alone = std::move(block).finish();
    parts[i] = inflate(context, parts.size() > 1 ? alone : stream, total, 8 * count);
  });
  if (total != 8 * count) fail_inflated_size(context, total, count);
  return join_pieces(parts, count);
}

Words decompress_start(const Context& context, std::string_view stream, std::size_t count) {
  std::atomic<std::size_t> total = 0;
  Inflated start = inflate(context, stream, total, 8 * count);
  if (total < 8 * count) fail_inflated_size(context, total, count);
  return join_pieces({&start, 1}, count);
}

std::string compress(std::span<const std::uint64_t> words, int threads) {
  // A block holds 900 kB after run-length coding, which can expand its input by a quarter.
  constexpr std::size_t block_words = 700'000 / 8;
  std::vector<std::string> streams((words.size() + block_words - 1) / block_words);
  parallel_for(std::ssize(streams), threads, [&](Index task, int) {
    const std::size_t first = to_size(task) * block_words;
    const auto bytes = static_cast<unsigned>(8 * std::min(block_words, words.size() - first));
    unsigned size = bytes + bytes / 100 + 600;
    std::string output(size, '\0');
    char* source = reinterpret_cast<char*>(const_cast<std::uint64_t*>(&words[first]));
    if (BZ2_bzBuffToBuffCompress(output.data(), &size, source, bytes, 9, 0, 0) != BZ_OK)
      throw std::bad_alloc();
    streams[to_size(task)] = output.substr(0, size);
  });
  Splicer whole;
  for (const std::string& stream : streams) {
    std::size_t end = 8 * stream.size() - marker_bits - checksum_bits;
    while (bits_at(stream, end, marker_bits) != end_marker) --end;  // Up to 7 bits of padding.
    whole.add_block(stream, header_bits, end);
  }
  return std::move(whole).finish();
}

}  // namespace bms::detail::io
