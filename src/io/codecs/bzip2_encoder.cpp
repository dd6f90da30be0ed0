// The steps are: runs of bytes, the Burrows-Wheeler transform, move-to-front with runs of zeros,
// and Huffman codes that can change every 50 symbols.
#include "io/codecs/bzip2_encoder.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "io/codecs/suffix_sort.hpp"

namespace bms::detail::io {
namespace {

using Text = std::vector<std::uint8_t>;
using Symbols = std::vector<std::uint16_t>;

/// Four equal bytes are followed by a count of further ones.
Text shorten_runs(std::span<const std::uint8_t> bytes) {
  Text text(bytes.size() + bytes.size() / 4);
  std::uint8_t* next = text.data();
  for (std::size_t i = 0; i < bytes.size();) {
    const std::uint8_t* const run = &bytes[i];
    const std::size_t most = std::min<std::size_t>(bytes.size() - i, 255);
    if (most < 4 || ((run[0] ^ run[1]) | (run[0] ^ run[2]) | (run[0] ^ run[3])) != 0) {
      *next++ = bytes[i++];
      continue;
    }
    std::size_t length = 4;
    while (length + 8 <= most && std::memcmp(run + length - 1, run + length, 8) == 0) length += 8;
    while (length < most && run[length] == *run) ++length;
    next = std::fill_n(next, 4, *run);
    *next++ = static_cast<std::uint8_t>(length - 4);
    i += length;
  }
  text.resize(static_cast<std::size_t>(next - text.data()));
  return text;
}

/// Where the least rotation starts. A mismatch rules out every start that the greater has passed.
std::size_t least_rotation(const Text& text) {
  const std::size_t size = text.size();
  const auto at = [&](std::size_t i) { return text[i < size ? i : i - size]; };
  std::size_t best = 0;
  for (std::size_t rival = 1, matched = 0; rival < size && matched < size;) {
    if (at(best + matched) == at(rival + matched)) {
      ++matched;
      continue;
    }
    if (at(best + matched) < at(rival + matched)) {
      rival += matched + 1;
    } else {
      best = std::max(best + matched + 1, rival);
      rival = best + 1;
    }
    matched = 0;
  }
  return best;
}

/// Replaces the text by the last column of its sorted rotations, and returns its own row. The
/// rotations of the least one are in the order of its suffixes.
std::size_t sort_rotations(Text& text) {
  const std::size_t size = text.size(), least = least_rotation(text);
  Text turned(size + 1);  // With its last byte also in front.
  std::rotate_copy(text.data(), text.data() + least, text.data() + size, &turned[1]);
  turned.front() = turned.back();
  const std::vector<std::uint32_t> order = sorted_suffixes({&turned[1], size});
  std::ranges::transform(order, text.begin(), [&](std::uint32_t start) { return turned[start]; });
  return static_cast<std::size_t>(std::ranges::find(order, (size - least) % size) - order.begin());
}

/// Writes which bytes occur, and returns them.
Text write_alphabet(const Text& text, BitWriter& bits) {
  std::array<bool, 256> occurs{};
  for (const std::uint8_t byte : text) occurs[byte] = true;
  Text alphabet;
  std::array<unsigned, 16> ranges{};
  for (unsigned value = 0; value < 256; ++value) {
    if (!occurs[value]) continue;
    alphabet.push_back(static_cast<std::uint8_t>(value));
    ranges[value / 16] |= 0x8000U >> value % 16;
  }
  for (const unsigned range : ranges) bits.put(range != 0 ? 1 : 0, 1);
  for (const unsigned range : ranges) bits.put(range, range != 0 ? 16 : 0);
  return alphabet;
}

/// Returns the place that the value had.
std::size_t bring_to_front(Text& list, std::uint8_t value) {
  const auto* found = static_cast<std::uint8_t*>(std::memchr(list.data(), value, list.size()));
  const auto place = static_cast<std::size_t>(found - list.data());
  std::memmove(list.data() + 1, list.data(), place);
  list[0] = value;
  return place;
}

/// Symbols 0 and 1 are the digits 1 and 2 of the length of a run at the front, in base 2. Any other
/// is a place plus one, or the end.
Symbols places_in(Text recent, const Text& column) {
  Symbols symbols;
  symbols.reserve(column.size() + 1);
  std::size_t run = 0;
  const auto end_run = [&](std::size_t then) {
    for (; run > 0; run = (run - 1) / 2) symbols.push_back(run % 2 == 0 ? 1 : 0);
    symbols.push_back(static_cast<std::uint16_t>(then + 1));
  };
  for (const std::uint8_t byte : column) {
    if (byte == recent[0]) {
      ++run;
    } else {
      end_run(bring_to_front(recent, byte));
    }
  }
  end_run(recent.size());
  return symbols;
}

/// The lengths of a Huffman code for every symbol, none above the 17 bits that libbz2 writes.
Text code_lengths(const std::vector<std::uint32_t>& counts) {
  const std::size_t leaves = counts.size(), nodes = 2 * leaves - 1;
  std::vector<std::uint32_t> sorted(leaves), weights(nodes), parents(nodes);
  for (std::uint32_t i = 0; i < leaves; ++i) sorted[i] = std::max(counts[i], 1U) << 9 | i;
  std::ranges::sort(sorted);
  Text depths(nodes);
  for (unsigned halvings = 0; halvings == 0 || std::ranges::max(depths) > 17; ++halvings) {
    for (std::size_t i = 0; i < leaves; ++i) weights[i] = std::max(sorted[i] >> 9 >> halvings, 1U);
    std::size_t leaf = 0, branch = leaves;
    for (auto node = static_cast<std::uint32_t>(leaves); node < nodes; ++node) {
      weights[node] = 0;
      for (int side = 0; side < 2; ++side) {
        const bool is_leaf = leaf < leaves && (branch == node || weights[leaf] <= weights[branch]);
        const std::size_t child = is_leaf ? leaf++ : branch++;
        weights[node] += weights[child];
        parents[child] = node;
      }
    }
    for (std::size_t i = nodes - 1; i-- > 0;) {
      depths[i] = static_cast<std::uint8_t>(depths[parents[i]] + 1);
    }
  }
  Text lengths(leaves);
  for (std::size_t i = 0; i < leaves; ++i) lengths[sorted[i] % 512] = depths[i];
  return lengths;
}

std::span<const std::uint16_t> group_of(const Symbols& symbols, std::size_t index) {
  return std::span(symbols).subspan(50 * index,
                                    std::min<std::size_t>(50, symbols.size() - 50 * index));
}

struct Codes {
  std::vector<Text> lengths;
  Text selectors;  ///< The code of each group of symbols.
};

/// In turn, fits each code to its groups, and gives each group its shortest code.
Codes choose_codes(const Symbols& symbols) {
  const std::size_t groups = (symbols.size() + 49) / 50, kinds = std::size_t{symbols.back()} + 1;
  const std::size_t count = std::clamp<std::size_t>(groups / 40, 2, 6);
  Codes codes{std::vector<Text>(count), Text(groups)};
  for (std::size_t i = 0; i < groups; ++i) {
    codes.selectors[i] = static_cast<std::uint8_t>(i * count / groups);
  }
  for (int round = 0; round < 3; ++round) {
    std::vector counts(count, std::vector<std::uint32_t>(kinds));
    for (std::size_t i = 0; i < groups; ++i) {
      for (const std::uint16_t symbol : group_of(symbols, i)) ++counts[codes.selectors[i]][symbol];
    }
    // Ten bits hold the length of a group, so one word adds up those of all codes.
    std::vector<std::uint64_t> costs(kinds);
    for (std::size_t code = 0; code < count; ++code) {
      codes.lengths[code] = code_lengths(counts[code]);
      for (std::size_t i = 0; i < kinds; ++i) {
        costs[i] |= std::uint64_t{codes.lengths[code][i]} << 10 * code;
      }
    }
    for (std::size_t i = 0; i < groups; ++i) {
      std::uint64_t total = 0, least = ~std::uint64_t{0};
      for (const std::uint16_t symbol : group_of(symbols, i)) total += costs[symbol];
      for (std::size_t code = 0; code < count; ++code) {
        least = std::min<std::uint64_t>(least, (total >> 10 * code) % 1024 * 8 + code);
      }
      codes.selectors[i] = static_cast<std::uint8_t>(least % 8);
    }
  }
  return codes;
}

/// Writes the lengths as steps from one to the next, and returns the canonical words.
std::vector<std::uint32_t> write_code(const Text& lengths, BitWriter& bits) {
  std::size_t current = lengths[0];
  bits.put(current, 5);
  std::array<std::uint32_t, 19> next{};
  for (const std::size_t length : lengths) {
    for (; current < length; ++current) bits.put(0b10, 2);
    for (; current > length; --current) bits.put(0b11, 2);
    bits.put(0, 1);
    ++next[length + 1];
  }
  for (std::size_t i = 1; i < next.size(); ++i) next[i] = 2 * (next[i - 1] + next[i]);
  std::vector<std::uint32_t> words;
  for (const std::size_t length : lengths) words.push_back(next[length]++);
  return words;
}

}  // namespace

BitWriter encode_bzip2_block(std::span<const std::uint8_t> bytes) {
  Text text = shorten_runs(bytes);
  BitWriter bits;
  bits.put(0, 1);  // Not randomised.
  bits.put(sort_rotations(text), 24);
  const Symbols symbols = places_in(write_alphabet(text, bits), text);
  const Codes codes = choose_codes(symbols);

  bits.put(codes.lengths.size(), 3);
  bits.put(codes.selectors.size(), 15);
  Text recent{0, 1, 2, 3, 4, 5};
  for (const std::uint8_t selector : codes.selectors) {
    const std::size_t place = bring_to_front(recent, selector);
    bits.put((2U << place) - 2, place + 1);
  }
  std::vector<std::vector<std::uint32_t>> words;
  words.reserve(codes.lengths.size());
  for (const Text& lengths : codes.lengths) words.push_back(write_code(lengths, bits));
  for (std::size_t i = 0; i < codes.selectors.size(); ++i) {
    const std::uint32_t* const word = words[codes.selectors[i]].data();
    const std::uint8_t* const length = codes.lengths[codes.selectors[i]].data();
    for (const std::uint16_t symbol : group_of(symbols, i)) bits.put(word[symbol], length[symbol]);
  }
  return bits;
}

}  // namespace bms::detail::io
