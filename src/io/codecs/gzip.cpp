#include "io/codecs/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>

namespace bms::detail::io {
namespace {

/// Appends to `content` until it has `count` bytes. Returns whether the stream came to its end.
bool inflate_until(const Context& context, std::string_view stream, std::size_t count,
                   std::string& content) {
  z_stream state{};
  if (inflateInit2(&state, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&state, inflateEnd);
  std::array<char, std::size_t{1} << 14> block{};
  while (content.size() < count) {
    const std::size_t given = std::min(stream.size(), std::size_t{1} << 30);
    const std::size_t room = std::min(block.size(), count - content.size());
    state.next_in = reinterpret_cast<const Bytef*>(stream.data());
    state.avail_in = static_cast<uInt>(given);
    state.next_out = reinterpret_cast<Bytef*>(block.data());
    state.avail_out = static_cast<uInt>(room);
    const int status = inflate(&state, Z_NO_FLUSH);
    stream.remove_prefix(given - state.avail_in);
    content.append(block.data(), room - state.avail_out);
    if (status == Z_BUF_ERROR) return false;
    if (status == Z_STREAM_END) {
      // Tapes and some copying tools pad a file with zeros.
      if (stream.find_first_not_of('\0') == std::string_view::npos) return true;
      inflateReset(&state);
    } else if (status != Z_OK) {
      context.fail("its gzip stream is damaged; copy or compress the file again");
    }
  }
  return false;
}

}  // namespace

std::string gunzip(const Context& context, std::string_view stream, std::size_t limit) {
  std::string content;
  const bool ended = inflate_until(context, stream, limit + 1, content);
  if (content.size() > limit) {
    context.fail<LimitExceeded>("expands past the limit of ", limit >> 20, " MiB for a text file");
  }
  if (!ended) context.fail("its gzip stream is cut short; copy or compress the file again");
  return content;
}

std::string gunzip_start(const Context& context, std::string_view stream, std::size_t count) {
  std::string content;
  inflate_until(context, stream, count, content);
  return content;
}

}  // namespace bms::detail::io
