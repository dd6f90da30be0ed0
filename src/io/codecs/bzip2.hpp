// bzip2 streams, on several threads. They take most of the time that RPDMB does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "bms/core/storage.hpp"
#include "io/context.hpp"

namespace bms::detail::io {

using Words = Buffer<std::uint64_t>;

/// The content of a stream, or of several in a row, which must be exactly `count` words. Memory is
/// taken only as data arrive, and decompression stops once they exceed that size.
Words decompress(const Context& context, std::string_view stream, std::size_t count, int threads);

/// The first `count` words of that content.
Words decompress_start(const Context& context, std::string_view stream, std::size_t count);

/// One ordinary stream, whose blocks were compressed in parallel.
std::string compress(std::span<const std::uint64_t> words, int threads);

}  // namespace bms::detail::io
