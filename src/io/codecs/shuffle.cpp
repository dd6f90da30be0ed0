#include "io/codecs/shuffle.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace bms::detail::io {
namespace {

constexpr std::uint64_t low_bits(std::size_t count) { return ~std::uint64_t{0} >> (64 - count); }

/// Calls visit(position, width, shift, begin, end) for each run of fields that fits in one word:
/// those of the plain words from begin to end, at this bit of the block.
template <class Visit>
void for_each_run(std::span<const std::uint8_t> widths, std::size_t block_size, std::size_t first,
                  std::size_t count, Visit visit) {
  std::size_t shift = 64;
  for (const std::size_t width : widths) {
    shift -= width;
    const std::size_t run = 64 / width;
    for (std::size_t j = 0; j < count; j += run) {
      visit(block_size * shift + (first + j) * width, width, shift, j, std::min(j + run, count));
    }
  }
}

}  // namespace

Shuffle::Shuffle(const Context& context, std::span<const double> widths) {
  const auto valid = [](double width) { return width >= 1 && width == std::trunc(width); };
  if (!std::ranges::all_of(widths, valid) || std::reduce(widths.begin(), widths.end()) != 64) {
    context.fail("shuffle_widths should be positive and add up to 64; the file is damaged");
  }
  for (const double width : widths) widths_.push_back(static_cast<std::uint8_t>(width));
}

Shuffle::Shuffle()
    : widths_{16, 4, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
              1,  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 4, 4, 4, 4} {}

void Shuffle::extract(std::span<const std::uint64_t> block, std::size_t first,
                      std::span<std::uint64_t> plain) const {
  std::ranges::fill(plain, 0);
  for_each_run(widths_, block.size(), first, plain.size(),
               [=](std::size_t position, std::size_t width, std::size_t shift, std::size_t begin,
                   std::size_t end) {
                 const std::size_t word = position / 64, offset = position % 64;
                 std::uint64_t bits = block[word] >> offset;
                 if (offset != 0 && word + 1 < block.size())
                   bits |= block[word + 1] << (64 - offset);
                 if (bits == 0) return;  // As most are, in truncated data.
                 const std::uint64_t mask = low_bits(width) << shift;
                 bits = std::rotl(bits, static_cast<int>(shift));
                 for (std::size_t j = begin; j < end; ++j) {
                   plain[j] |= bits & mask;
                   bits = std::rotr(bits, static_cast<int>(width));
                 }
               });
}

void Shuffle::deposit(std::span<const std::uint64_t> plain, std::size_t first,
                      std::span<std::uint64_t> block) const {
  const std::uint64_t used =
      std::reduce(plain.begin(), plain.end(), std::uint64_t{0}, std::bit_or{});
  for_each_run(widths_, block.size(), first, plain.size(),
               [=](std::size_t position, std::size_t width, std::size_t shift, std::size_t begin,
                   std::size_t end) {
                 if ((used >> shift & low_bits(width)) == 0) return;
                 std::uint64_t bits = 0;
                 for (std::size_t j = begin; j < end; ++j) {
                   bits |= (plain[j] >> shift & low_bits(width)) << (j - begin) * width;
                 }
                 const std::size_t word = position / 64, offset = position % 64;
                 block[word] |= bits << offset;
                 if (offset != 0 && word + 1 < block.size())
                   block[word + 1] |= bits >> (64 - offset);
               });
}

}  // namespace bms::detail::io
