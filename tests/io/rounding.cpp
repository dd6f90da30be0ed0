// What makes an RPDMB file small: its frame, its rounding, and the bzip2 encoder.
#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <random>

#include "bms/sphere/wigner.hpp"
#include "io/codecs/bzip2.hpp"
#include "io/codecs/suffix_sort.hpp"
#include "support/chirp.hpp"
#include "support/files.hpp"
#include "support/foreign_files.hpp"

namespace bms::testing {
namespace {

/// A few values with a period, which is broken at about one byte in `calm`.
std::vector<std::uint8_t> repetitive_bytes(std::size_t count, unsigned calm, std::mt19937& random) {
  const std::size_t period = 1 + random() % 12, values = 1 + random() % 4;
  std::vector<std::uint8_t> bytes(count);
  for (std::size_t i = 0; i < count; ++i) {
    const bool repeats = i >= period && random() % calm != 0;
    bytes[i] = repeats ? bytes[i - period] : static_cast<std::uint8_t>(random() % values * 85);
  }
  return bytes;
}

/// Checks that libbz2 and our decoder both get the words back, and returns the stream's size.
std::size_t checked_stream_size(const Bits& words) {
  std::string stream = detail::io::compress(words, 2);
  Bits back(words.size() + 1);
  auto size = static_cast<unsigned>(8 * back.size());
  REQUIRE(BZ2_bzBuffToBuffDecompress(reinterpret_cast<char*>(back.data()), &size, stream.data(),
                                     static_cast<unsigned>(stream.size()), 0, 0) == BZ_OK);
  back.resize(size / 8);
  CHECK(back == words);
  CHECK(std::ranges::equal(detail::io::decompress({}, stream, words.size(), 1), words));
  return stream.size();
}

TEST_CASE("induced sorting orders suffixes as comparing them does") {
  std::mt19937 random(1);
  for (std::size_t count = 1; count < 300; ++count) {
    const auto text = repetitive_bytes(count, count % 3 == 0 ? 1 : 40, random);
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
      return std::lexicographical_compare(text.begin() + a, text.end(), text.begin() + b,
                                          text.end());
    });
    CHECK(detail::io::sorted_suffixes(text) == order);
  }
}

TEST_CASE("libbz2 reads our streams of runs, periods and noise") {
  std::mt19937 random(2);
  for (std::size_t count = 1; count < 150; ++count) {
    for (const unsigned calm : {1U, 20U, 1'000'000U}) {
      Bits words(count);
      std::memcpy(words.data(), repetitive_bytes(8 * count, calm, random).data(), 8 * count);
      checked_stream_size(words);
    }
  }
  CHECK(checked_stream_size({}) == 14);
  CHECK(checked_stream_size(Bits(60'000, 0)) < 200);
  checked_stream_size(Bits(30'000, 0x0101010102020202));  // Runs of four grow the most.
}

TEST_CASE("our streams are as short as those of libbz2") {
  std::mt19937_64 random(3);
  Bits noise(30'000), skewed(30'000);
  std::ranges::generate(noise, random);
  // Each value is half as common as the one before, so the longest codes must be cut short.
  for (std::uint64_t& word : skewed) {
    for (int i = 0; i < 8; ++i) word = word << 8 | detail::to_size(std::countr_zero(random()));
  }
  for (const Bits& words : {noise, skewed}) {
    CHECK(100 * checked_stream_size(words) < 103 * bzip2_of(words).size());
  }
}

TEST_CASE("RPDMB keeps each tolerance for a tilted orbit, at little cost in size") {
  const Folder folder;
  const Waveform<Strain> upright = chirp(0.3, 0.2);
  Waveform<Strain> tilted = upright;
  rotate_frame(-2, 4, normalized(quaternion(1, 2, 3, 4)), tilted.data(), tilted.data());
  const auto stored_size = [&](const Waveform<Strain>& h, double tolerance) {
    write(folder / "a.h5", h,
          {.format = Format::rpdmb, .overwrite = true, .compression_tolerance = tolerance});
    const Waveform<Strain> back = read<Strain>(folder / "a.h5");
    double worst = 0;
    for (std::size_t i = 0; i < h.size(); ++i) {
      double error = 0, norm = 0;
      for (std::size_t j = 0; j < h.row(i).size(); ++j) {
        error += std::norm(back.row(i)[j] - h.row(i)[j]);
        norm += std::norm(h.row(i)[j]);
      }
      worst = std::max(worst, std::sqrt(error / norm));
    }
    CHECK(worst <= tolerance);
    CHECK(recorded_tolerance(back.metadata()) == tolerance);
    return fs::file_size(folder / "a.h5");
  };
  for (const double tolerance : {1e-15, 1e-14, 4e-14, 1e-12, 1e-3}) stored_size(tilted, tolerance);
  // The modes are the same in the frame, whose logarithm has two more columns.
  CHECK(stored_size(tilted, 1e-10) < stored_size(upright, 1e-10) + 12 * upright.size());
}

TEST_CASE("a record of rounding that is absent or senseless gives no tolerance") {
  for (const char* steps : {"", "[", "{}", R"({"truncate": 1})", R"({"truncate": {"tol": "1e-9"}})",
                            R"({"truncate": {"tol": -1e-9}})", R"({"truncate": {"tol": 2}})"}) {
    Metadata metadata;
    metadata.modifications = steps;
    CHECK(recorded_tolerance(metadata) == 0);
  }
}

}  // namespace
}  // namespace bms::testing
