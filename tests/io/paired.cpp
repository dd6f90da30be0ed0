#include <numbers>
#include <random>

#include "io/codecs/bzip2.hpp"
#include "io/codecs/checksums.hpp"
#include "io/codecs/shuffle.hpp"
#include "support/foreign_files.hpp"

using namespace bms;
using namespace bms::testing;
namespace internal = bms::detail::io;

namespace {

const std::vector<double> paired_times{0.0, 0.7, 1.1, 2.0, 3.5};

/// Only c(2, 2) = 1 + t, in the frame with the logarithm (0.1, 0.2, 0.3). The slots for m = 2 and
/// m = -2 both hold c / sqrt 2. The columns are the time, 10 for the modes, and 3 for the frame.
std::vector<double> paired_column(std::size_t column) {
  std::vector<double> series = paired_times;
  for (double& value : series) {
    if (column == 1 || column == 9) {
      value = (1 + value) / std::numbers::sqrt2;
    } else if (column > 0) {
      value = column > 10 ? 0.1 * static_cast<double>(column - 10) : 0;
    }
  }
  return series;
}

/// Compares with Wigner's sum for that rotor.
void check_paired_modes(const AnyWaveform& waveform) {
  const std::array<Complex, 5> expected{{{-0.000637342720, -0.002185175041},
                                         {-0.002538838746, -0.020179746916},
                                         {0.003726016022, -0.111226660360},
                                         {0.077517812825, -0.398494556261},
                                         {0.311613030142, -0.851637419632}}};
  REQUIRE(waveform.times() == paired_times);
  for (std::size_t j = 0; j < 5; ++j)
    CHECK(std::abs(waveform.row(4)[j] / 4.5 - expected[j]) < 1e-12);
}

fs::path put_paired(const fs::path& path, const std::string& group, bool exclusive_or,
                    const std::vector<long long>& widths = {8, 8, 4, 43, 1}) {
  Bits stream, block;
  for (std::size_t column = 0; column < 14; ++column) {
    append_changes(block, paired_column(column), exclusive_or || column == 0);
    if (column == 0 || column == 10 || column == 13)
      append_shuffled(stream, std::exchange(block, {}), widths);
  }
  const ForeignFile file(path);
  file.opaque(group + "data", bzip2_of(stream));
  file.labels(group, "sxs_format",
              {exclusive_or ? "RPXMB" : "rotating_paired_diff_multishuffle_bzip2"});
  file.integers(group, "n_times", {5});
  file.integers(group, "ell_min", {2});
  file.integers(group, "ell_max", {2});
  file.integers(group, "shuffle_widths", widths, H5T_STD_U8LE);
  return path;
}

}  // namespace

TEST_CASE("RPDMB and RPXMB decode to the inertial frame, whatever the widths") {
  for (const bool exclusive_or : {false, true}) {
    for (const auto& widths :
         std::vector<std::vector<long long>>{{64}, {3, 61}, {16, 7, 1, 33, 2, 5}}) {
      const Folder folder;
      const fs::path path = put_paired(folder / "a.h5", "/", exclusive_or, widths);
      CHECK(detect_format(path) == (exclusive_or ? Format::rpxmb : Format::rpdmb));
      check_paired_modes(read<Psi4>(path, {.warn = {}}));
    }
  }
}

TEST_CASE("corotating_paired_xor is decoded, and its checksums are checked") {
  const Folder folder;
  const auto put_table = [&](const char* name, std::size_t first, hsize_t columns) {
    Bits by_column, by_row;
    for (std::size_t j = 0; j < columns; ++j)
      append_changes(by_column, paired_column(first + j), true);
    for (std::size_t i = 0; i < by_column.size(); ++i)
      by_row.push_back(by_column[i % columns * 5 + i / columns]);
    ForeignFile(folder / "a.h5")
        .dataset(name, {5, columns}, H5T_STD_U64BE, H5T_NATIVE_UINT64, by_row.data());
  };
  put_table("time", 0, 1);
  put_table("modes", 1, 10);
  put_table("log_frame", 11, 3);
  ForeignFile(folder / "a.h5").labels("/", "sxs_format", {"corotating_paired_xor"});
  for (const char* name : {"ell_min", "ell_max"})
    ForeignFile(folder / "a.h5").integers("modes", name, {2});
  put_bytes(folder / "a.json",
            R"({"data_info": {"data_type": "Psi4"}, "validation": {"fletcher32": {"time": 1}}})");
  CHECK_REFUSED(FileError, "checksum of 'time'", read_waveform(folder / "a.h5"));
  check_paired_modes(read_waveform(folder / "a.h5", {.ignore_checksum = true, .warn = {}}));
}

TEST_CASE("each group has its own record in the sidecar") {
  const Folder folder;
  const fs::path path = folder / "ExtraWaveforms.h5";
  for (const char* group :
       {"Strain_N3.dir/", "Strain_N4.dir/", "Psi4_N2.dir/", "Psi4_N3.dir/", "a/b/"}) {
    put_paired(path, group, false);
  }
  put_bytes(
      folder / "ExtraWaveforms.json",
      "\xef\xbb\xbf"
      R"({"note": NaN, "/a/b": {"data_info": {"data_type": "hdot", "m_is_scaled_out": false}}})");
  const auto news = read<News>(path);
  check_paired_modes(news);
  CHECK_FALSE(news.metadata().mass_scaled_out);
  check_paired_modes(read<Psi4>(path, {.warn = {}}));
  CHECK_REFUSED(FileError, "from Strain_N3.dir, Strain_N4.dir", read<Strain>(path));
}

TEST_CASE("a missing sidecar is a warning, and a failed check is an error unless it is waived") {
  const Folder folder;
  const fs::path path = folder / "a.h5";
  write(path, sample_waveform<Psi4>(), {.format = Format::rpdmb});
  std::string sidecar = bytes_of(folder / "a.json");
  sidecar[sidecar.find("md5sum") + 12] = 'x';
  put_bytes(folder / "a.json", sidecar);
  CHECK_REFUSED(FileError, "MD5", read_waveform(path));
  WarningLog log;
  CHECK(sample_error(read_waveform(path, {.ignore_checksum = true, .warn = log.handler()})) <
        1e-15);
  CHECK(log.text == Mentions("MD5"));
  CHECK_REFUSED(FileError, "give a.h5 instead", read_waveform(folder / "a.json"));

  put_bytes(folder / "a.json", R"({"data_info": {"data_type": "unknown", "spin_weight": -2}})");
  CHECK_REFUSED(FileError, "spin weight -2", read<Shear>(path));
  put_bytes(folder / "a.json", R"({"data_info": {"data_type": 7}})");
  CHECK_REFUSED(FileError, "not a valid sidecar", read<Psi4>(path));
  put_bytes(folder / "a.json", sidecar.substr(0, 50));
  CHECK_REFUSED(FileError, "a.json: is not valid JSON", read<Psi4>(path));

  fs::remove(folder / "a.json");
  CHECK_REFUSED(FileError, "--field", read_waveform(path, {.warn = {}}));
  CHECK(sample_error(read<Psi4>(path, {.warn = log.handler()})) < 1e-15);
  CHECK(log.text == Mentions("a.json is missing"));
}

TEST_CASE("a header that disagrees with its stream is refused") {
  const auto with = [](const char* attribute, const std::vector<long long>& values) {
    const Folder folder;
    ForeignFile(put_paired(folder / "a.h5", "/", false)).integers("/", attribute, values);
    return read<Psi4>(folder / "a.h5", {.warn = {}});
  };
  CHECK_REFUSED(FileError, "more than the header", with("n_times", {4}));
  CHECK_REFUSED(FileError, "less than the header", with("n_times", {99'000'000}));
  CHECK_REFUSED(LimitExceeded, "limit", with("n_times", {1LL << 60}));
  CHECK_REFUSED(FileError, "n_times", with("n_times", {-1}));
  CHECK_REFUSED(LimitExceeded, "limit", with("ell_max", {1LL << 32}));
  CHECK_REFUSED(FileError, "damaged", with("ell_min", {3}));
  CHECK_REFUSED(FileError, "add up to 64", with("shuffle_widths", {64, 0}));
  CHECK_REFUSED(FileError, "add up to 64", with("shuffle_widths", {32, 33}));
}

TEST_CASE("the default shuffle and the checksums give their reference values") {
  const Bits plain{0x3ff0000000000000, 0xc004000000000000, 0x3fb999999999999a};
  Bits shuffled(3);
  internal::Shuffle().deposit(plain, 0, shuffled);
  CHECK(shuffled == Bits{0x4804900900900a00, 0x1080480480480480, 0x3fb9c0043ff09008});
  CHECK(internal::fletcher32(std::as_bytes(std::span(plain))) == 2779581564);
  // From RFC 1321.
  CHECK(internal::md5("") == "d41d8cd98f00b204e9800998ecf8427e");
  CHECK(internal::md5("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789") ==
        "d174ab98d277d9f5a5611c2c9f419d9f");
}

TEST_CASE("bzip2 streams agree with libbz2 in both directions") {
  std::mt19937_64 random(1);
  const std::vector<std::function<std::uint64_t()>> kinds{
      [&] { return random(); },
      [] { return 0; },
      [] { return 0x0102010201020102; },  // Periodic.
      [] { return 0x0707070703030303; },  // Run-length coding expands this most.
      [&] { return random() % 50 == 0 ? random() : 0; },
      [&] { return random() & random() & random() & random(); }};  // Long Huffman codes.
  for (const auto& kind : kinds) {
    for (const std::size_t count : {1U, 129U, &kind == &kinds[3] ? 90'000U : 30'000U}) {
      Bits words(count);
      std::ranges::generate(words, kind);
      const std::string stream = bzip2_of(words, 1);
      CHECK(std::ranges::equal(internal::decompress({}, stream, count, 2), words));
      CHECK(internal::decompress_start({}, stream, 1)[0] == words[0]);

      std::string ours = internal::compress(words, 2);
      Bits back(count);
      auto size = static_cast<unsigned>(8 * count);
      CHECK(BZ2_bzBuffToBuffDecompress(reinterpret_cast<char*>(back.data()), &size, ours.data(),
                                       static_cast<unsigned>(ours.size()), 0, 0) == BZ_OK);
      CHECK(back == words);
    }
  }
}

TEST_CASE("no flipped bit or cut in a bzip2 stream gives wrong data") {
  Bits words(20);
  std::ranges::generate(words, [random = std::mt19937(2)]() mutable { return random(); });
  const std::string stream = bzip2_of(words);
  const auto harmless = [&](const std::string& damaged) {
    try {
      return std::ranges::equal(internal::decompress({}, damaged, words.size(), 1), words);
    } catch (const FileError&) {
      return true;
    }
  };
  for (std::size_t i = 0; i < stream.size(); ++i) {
    std::string damaged = stream;
    damaged[i] = static_cast<char>(damaged[i] ^ 1 << i % 8);
    REQUIRE(harmless(damaged));
    REQUIRE_THROWS_AS(internal::decompress({}, stream.substr(0, i), words.size(), 1), FileError);
  }
}

TEST_CASE("a stream from another compressor is named, not called damaged") {
  const Folder folder;
  const fs::path path = put_paired(folder / "a.h5", "/", false);
  ForeignFile(path).opaque("data", "\xfd\x37zXZ and so on");
  CHECK_REFUSED(FileError, "compression=lzma", read<Psi4>(path, {.warn = {}}));
  CHECK_REFUSED(FileError, "compression=lzma", inspect(path, {}));
}

TEST_CASE("a nested group's name gives its finite radius") {
  const Folder folder;
  const fs::path path = put_paired(folder / "a.h5", "rh_FiniteRadii_CodeUnits/R0100.dir/", false);
  put_paired(path, "rh_FiniteRadii_CodeUnits/R0200.dir/", false);
  WarningLog log;
  const auto h = read<Strain>(path, {.radius = 200, .warn = log.handler()});
  CHECK(h.metadata().radius == 200);
  CHECK(log.text == Mentions("finite-radius data (r = 200)"));
}
