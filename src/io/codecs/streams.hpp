// sxs can compress with any of Python's modules, and still names its formats after bzip2.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "io/hdf5/node.hpp"

namespace bms::detail::io {

/// The bytes of a dataset. Throws, naming the compressor, if they are a stream of another kind.
inline std::string bzip2_stream(const Node& dataset) {
  using Signature = std::pair<std::string_view, const char*>;
  static constexpr std::array signatures{
      Signature{"\xfd\x37zXZ", "lzma"}, Signature{"\x1f\x8b", "gzip"},
      Signature{"\x78\x9c", "zlib"}, Signature{"\x28\xb5\x2f\xfd", "zstd"},
      Signature{"\x04\x22\x4d\x18", "lz4.frame"}};
  std::string stream = dataset.opaque();
  for (const auto& [start, name] : signatures) {
    if (!stream.starts_with(start)) continue;
    dataset.context().fail("is compressed with ", name,
                           ", but bms reads only bzip2; load it in sxs with compression=", name,
                           ", and save it without that argument");
  }
  return stream;
}

}  // namespace bms::detail::io
