// The encoder's steps are: runs of bytes, the Burrows-Wheeler transform, move-to-front with runs of
// zeros, and Huffman codes that can change every 50 symbols.
#include "io/codecs/bzip2_block.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "io/codecs/checksums.hpp"

namespace bms::detail::io {
namespace {

using Bytes = Buffer<std::uint8_t>;

constexpr std::size_t block_capacity = 900'000;

/// A canonical Huffman code.
class HuffmanCode {
 public:
  static constexpr std::size_t invalid = 999;

  /// Reads the length of each symbol's code, and tells whether they form a prefix code.
  bool read(BitReader& bits, std::size_t symbols) {
    std::vector<std::uint64_t> lengths;
    for (std::uint64_t length = bits.take(5); lengths.size() < symbols;) {
      if (length < 1 || length > longest) return false;
      if (bits.take(1) == 0) {
        lengths.push_back(length);
      } else {
        length = bits.take(1) == 0 ? length + 1 : length - 1;
      }
    }
    std::size_t code = 0;  // Padded on the right to the longest length.
    for (std::size_t length = 1; length <= longest; ++length) {
      const std::size_t span = std::size_t{1} << (longest - length);
      for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
        if (lengths[symbol] != length) continue;
        if (code + span > std::size_t{1} << longest) return false;
        const Entry entry{static_cast<std::uint16_t>(symbol), static_cast<std::uint16_t>(length)};
        std::fill_n(&quick_[code >> slow_bits], span >> slow_bits, entry);
        sorted_.push_back(entry);
        ends_.push_back(code += span);
      }
    }
    return true;
  }

  std::size_t decode(BitReader& bits) const {
    const std::uint64_t code = bits.peek(longest);
    Entry entry = quick_[code >> slow_bits];
    if (entry.length == 0) {
      const auto found = std::upper_bound(ends_.begin(), ends_.end(), code);
      if (found == ends_.end()) return invalid;
      entry = sorted_[to_size(found - ends_.begin())];
    }
    bits.skip(entry.length);
    return entry.symbol;
  }

 private:
  static constexpr std::size_t longest = 20;
  static constexpr std::size_t slow_bits = 9;  // The rest index the table of short codes.
  struct Entry {
    std::uint16_t symbol;
    std::uint16_t length;
  };

  std::array<Entry, 1U << (longest - slow_bits)> quick_{};
  std::vector<Entry> sorted_;
  std::vector<std::size_t> ends_;
};

std::uint8_t move_to_front(std::uint8_t* list, std::size_t index) {
  const std::uint8_t value = list[index];
  std::memmove(list + 1, list, index);
  return list[0] = value;
}

/// The byte values that occur in the block.
std::vector<std::uint8_t> read_alphabet(BitReader& bits) {
  std::vector<std::uint8_t> alphabet;
  const std::uint64_t ranges = bits.take(16);
  for (unsigned value = 0; value < 256; ++value) {
    if ((ranges >> (15 - value / 16) & 1) != 0 && bits.take(1) != 0) {
      alphabet.push_back(static_cast<std::uint8_t>(value));
    }
  }
  return alphabet;
}

/// The last column of the sorted rotations; empty if the bits are invalid.
Bytes read_last_column(BitReader& bits) {
  std::vector<std::uint8_t> alphabet = read_alphabet(bits);
  std::vector<HuffmanCode> codes(bits.take(3));
  std::vector<std::uint8_t> selectors(bits.take(15));
  std::array<std::uint8_t, 8> recent{0, 1, 2, 3, 4, 5, 6, 7};
  for (std::uint8_t& selector : selectors) {
    std::size_t index = 0;
    while (index < codes.size() && bits.take(1) != 0) ++index;
    if (index == codes.size()) return {};
    selector = move_to_front(recent.data(), index);
  }
  const std::size_t end_symbol = alphabet.size() + 1;
  for (HuffmanCode& code : codes) {
    if (alphabet.empty() || !code.read(bits, end_symbol + 1)) return {};
  }

  const auto column = std::make_unique_for_overwrite<std::uint8_t[]>(block_capacity);
  std::size_t size = 0;
  std::size_t weight = 1;  // Symbols 0 and 1 are the digits 1 and 2 of a run's length, in base 2.
  for (const std::uint8_t selector : selectors) {
    for (int i = 0; i < 50; ++i) {
      const std::size_t symbol = codes[selector].decode(bits);
      if (symbol == end_symbol && !bits.overrun()) return {column.get(), column.get() + size};
      const std::size_t count = symbol < 2 ? weight << symbol : 1;
      if (symbol >= end_symbol || size + count > block_capacity) return {};
      if (symbol < 2) {
        std::fill_n(&column[size], count, alphabet[0]);
        weight *= 2;
      } else {
        column[size] = move_to_front(alphabet.data(), symbol - 1);
        weight = 1;
      }
      size += count;
    }
  }
  return {};
}

/// For each row of the sorted rotations, its first byte, and above that the row that follows it.
Buffer<std::uint32_t> link_rows(const Bytes& column) {
  std::array<std::uint32_t, 256> starts{};
  for (const std::uint8_t byte : column) ++starts[byte];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
  Buffer<std::uint32_t> links(column.size());
  for (std::uint32_t i = 0; i < column.size(); ++i) links[starts[column[i]]++] = i << 8 | column[i];
  return links;
}

/// Undoes the Burrows-Wheeler transform, in place. The text is one walk through the links from the
/// row `origin`. It is cut at every 1024th row, and several lanes walk the pieces side by side, so
/// that their cache misses overlap.
void unsort(Bytes& text, std::size_t origin) {
  constexpr std::size_t spacing = 1024, lane_count = 8;
  const Buffer<std::uint32_t> links = link_rows(text);
  const std::size_t size = text.size(), offset = origin % spacing;
  struct Piece {
    const std::uint8_t* begin;
    const std::uint8_t* end;
    std::size_t next;
  };
  struct Lane {
    Bytes bytes;
    std::uint8_t* cursor;
    std::size_t row;
    Piece* piece;
  };
  std::vector<Piece> pieces((size - offset + spacing - 1) / spacing);
  std::size_t started = 0, finished = 0;
  const auto start_piece = [&](Lane& lane) {
    lane.piece = started < pieces.size() ? &pieces[started] : nullptr;
    lane.row = started++ * spacing + offset;
    if (lane.piece != nullptr) lane.piece->begin = lane.cursor;
  };
  std::array<Lane, lane_count> lanes{};
  for (Lane& lane : lanes) {
    lane.bytes.resize(size);
    lane.cursor = lane.bytes.data();
    start_piece(lane);
  }
  while (finished < pieces.size()) {
    for (Lane& lane : lanes) {
      if (lane.piece == nullptr) continue;
      const std::uint32_t link = links[lane.row];
      const std::size_t row = lane.row = link >> 8;
      __builtin_prefetch(&links[row]);
      *lane.cursor++ = static_cast<std::uint8_t>(link);
      if (row % spacing != offset) continue;
      lane.piece->end = lane.cursor;
      lane.piece->next = lane.row / spacing;
      ++finished;
      start_piece(lane);
    }
  }
  // A periodic text goes round its pieces more than once.
  for (std::size_t done = 0, i = origin / spacing; done < size; i = pieces[i].next) {
    const std::size_t count = std::min(to_size(pieces[i].end - pieces[i].begin), size - done);
    std::copy_n(pieces[i].begin, count, &text[done]);
    done += count;
  }
}

/// Calls copy(begin, count) for each stretch of plain bytes, and repeat(byte, count) for each run.
template <class Copy, class Repeat>
void for_each_stretch(const Bytes& runs, Copy copy, Repeat repeat) {
  const std::uint8_t* bytes = runs.data();
  const std::size_t size = runs.size();
  std::size_t begin = 0;
  for (std::size_t i = 0; i + 4 < size;) {
    std::uint32_t four = 0;
    std::memcpy(&four, bytes + i, 4);
    if (four != std::rotl(four, 8)) {
      ++i;
      continue;
    }
    copy(bytes + begin, i - begin);
    repeat(bytes[i], std::size_t{4} + bytes[i + 4]);
    begin = i += 5;
  }
  copy(bytes + begin, size - begin);
}

}  // namespace

bool Bzip2Block::expand(std::uint8_t* bytes) const {
  std::uint8_t* next = bytes;
  for_each_stretch(
      runs,
      [&](const std::uint8_t* begin, std::size_t count) { next = std::copy_n(begin, count, next); },
      [&](std::uint8_t byte, std::size_t count) { next = std::fill_n(next, count, byte); });
  return bzip2_crc({bytes, size}) == checksum;
}

std::optional<Bzip2Block> decode_bzip2_block(BitReader bits) {
  Bzip2Block block;
  block.checksum = static_cast<std::uint32_t>(bits.take(32));
  const bool randomised = bits.take(1) != 0;  // No encoder has set this since 1999.
  const std::size_t origin = bits.take(24);
  Bytes text = read_last_column(bits);
  if (randomised || origin >= text.size()) return std::nullopt;
  block.end = bits.position();
  unsort(text, origin);
  block.runs = std::move(text);
  const auto add = [&](auto /*bytes*/, std::size_t count) { block.size += count; };
  for_each_stretch(block.runs, add, add);
  return block;
}

}  // namespace bms::detail::io
