// libFuzzer's entry to the parsers of RPDMB streams and frame JSON; see scripts/fuzz.
// Each must give a result or throw one of the library's exceptions.
#include <bzlib.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>

#include "bms/io/frame.hpp"
#include "io/codecs/bzip2.hpp"
#include "io/codecs/paired_codec.hpp"

namespace {

using namespace bms::detail::io;

void require(bool holds) {
  if (!holds) std::abort();
}

/// Whatever libbz2 decodes to whole words, the library must decode alike.
void compare_with_libbz2(std::string stream) {
  static std::string plain(1 << 20, '\0');
  auto size = static_cast<unsigned>(plain.size());
  const int status = BZ2_bzBuffToBuffDecompress(plain.data(), &size, stream.data(),
                                                static_cast<unsigned>(stream.size()), 0, 0);
  const bool randomised = stream.size() > 14 && (stream[14] & 0x80) != 0;
  if (status != BZ_OK || size == 0 || size % 8 != 0 || randomised) return;
  // That call stops after one stream, where the library goes on to any that follows.
  const bool single = stream.find("BZh", 1) == std::string::npos;
  try {
    const Words words =
        single ? decompress({}, stream, size / 8, 1) : decompress_start({}, stream, size / 8);
    require(std::memcmp(words.data(), plain.data(), size) == 0);
  } catch (const bms::Error&) {
    require(false);
  }
}

/// Five bytes of header: the number of times, l_min, l_max, the first width and flags. Checksums
/// stop nearly every changed stream, so one flag has the rest compressed here instead.
void fuzz_rpdmb(std::string_view input) {
  if (input.size() < 5) return;
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(input[i]); };
  check_claimed_degrees({}, byte(1) % 4, byte(2) % 4);
  const std::vector<double> widths{1.0 * byte(3), 64.0 - byte(3)};
  const PairedLayout layout{byte(0), byte(1) % 4, byte(2) % 4,
                            (byte(4) & 1) != 0 ? Delta::exclusive_or : Delta::difference,
                            byte(3) == 0 ? Shuffle() : Shuffle({}, widths)};
  std::string stream(input.substr(5));
  if ((byte(4) & 2) != 0) {
    Words words(layout.samples * (2 * layout.modes() + 4), 0);
    std::copy_n(stream.data(), std::min(stream.size(), 8 * words.size()),
                reinterpret_cast<char*>(words.data()));
    stream = compress(words, 1);
  }
  compare_with_libbz2(stream);
  require(decode_paired_times({}, layout, stream).size() == layout.samples);
  require(decode_paired({}, layout, stream, 1).modes.size() == layout.samples * layout.modes());
}

/// A frame that loads must save, and load again unchanged.
void fuzz_frame_json(std::string_view input) {
  const std::string saved = bms::frame_to_json(bms::frame_from_json(std::string(input)));
  try {
    require(bms::frame_to_json(bms::frame_from_json(saved)) == saved);
  } catch (const bms::Error&) {
    require(false);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const chosen = std::getenv("BMS_PARSER");
  const std::string_view parser = chosen != nullptr ? chosen : "rpdmb";
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  try {
    if (parser == "rpdmb") fuzz_rpdmb(input);
    if (parser == "frame_json") fuzz_frame_json(input);
  } catch (const bms::Error&) {
    return 0;
  }
  return 0;
}
