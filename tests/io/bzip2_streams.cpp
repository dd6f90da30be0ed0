// Several bzip2 streams in a row, as parallel compressors write them, hold their contents in turn.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <span>
#include <string>

#include "io/codecs/bzip2.hpp"
#include "support/foreign_files.hpp"

namespace bms::testing {
namespace {

struct StreamsInARow {
  /// Adds a stream of this many random words. Its blocks hold 12,500 each.
  void add(std::size_t count) {
    Bits part(count);
    std::ranges::generate(part, [this] { return random(); });
    bytes += count > 0 ? bzip2_of(part, 1) : detail::io::compress({}, 1);
    words.insert(words.end(), part.begin(), part.end());
  }

  std::mt19937_64 random{3};
  Bits words;
  std::string bytes;
};

TEST_CASE_FIXTURE(StreamsInARow, "concatenated bzip2 streams are read as one") {
  for (const std::size_t count : {0U, 1U, 2U, 3U, 0U, 5U, 13'000U, 8U, 0U}) add(count);
  for (const int threads : {1, 2}) {
    CHECK(std::ranges::equal(detail::io::decompress({}, bytes, words.size(), threads), words));
  }
  for (const std::size_t count : {std::size_t{1}, std::size_t{7}, words.size()}) {
    CHECK(std::ranges::equal(detail::io::decompress_start({}, bytes, count),
                             std::span(words).first(count)));
  }
}

TEST_CASE_FIXTURE(StreamsInARow, "a later bzip2 stream is checked as the first is") {
  add(4);
  const std::size_t second = bytes.size();
  add(4);
  CHECK_THROWS_AS(detail::io::decompress({}, bytes, 4, 1), FileError);
  CHECK_THROWS_AS(detail::io::decompress({}, bytes, 9, 1), FileError);
  for (std::size_t size = second; size < bytes.size(); ++size) {
    CHECK_THROWS_AS(detail::io::decompress({}, bytes.substr(0, size), 8, 1), FileError);
  }
  CHECK(std::ranges::equal(detail::io::decompress({}, bytes + std::string(3, '\0'), 8, 1), words));
  bytes[bytes.size() - 2] ^= 1;  // In the checksum of the whole second stream.
  CHECK_THROWS_AS(detail::io::decompress({}, bytes, 8, 1), FileError);
}

TEST_CASE("a damaged Huffman table is refused even if no symbol uses it, unlike in libbz2") {
  Bits words(8, 0x3030303030303030);
  words.back() = 0x3130303030303030;
  std::string bytes = bzip2_of(words);
  REQUIRE(std::ranges::equal(detail::io::decompress({}, bytes, 8, 1), words));
  REQUIRE(bytes[24] == '\xcc');
  bytes[24] = '\x60';  // The first table then has five codes of two bits.
  CHECK_THROWS_WITH_AS(detail::io::decompress({}, bytes, 8, 1), doctest::Contains("are damaged"),
                       FileError);
}

}  // namespace
}  // namespace bms::testing
