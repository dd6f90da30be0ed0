#include "io/codecs/paired_codec.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>

#include "core/parallel.hpp"
#include "io/codecs/bzip2.hpp"

namespace bms::detail::io {
namespace {

// A block holds one column of a table after another. Going by stripes of rows keeps the
// transposition in cache.
constexpr std::size_t stripe_rows = 256;

void unshuffle_table(const Shuffle& shuffle, std::span<const std::uint64_t> block,
                     std::span<double> table, std::size_t columns, int threads) {
  const std::size_t rows = table.size() / columns;
  parallel_runs(static_cast<Index>(rows), stripe_rows, threads,
                [&](Index start, Index length, int) {
                  const std::size_t first = to_size(start), count = to_size(length);
                  std::array<std::uint64_t, stripe_rows> words;
                  for (std::size_t column = 0; column < columns; ++column) {
                    shuffle.extract(block, column * rows + first, {words.data(), count});
                    for (std::size_t i = 0; i < count; ++i) {
                      table[(first + i) * columns + column] = std::bit_cast<double>(words[i]);
                    }
                  }
                });
}

/// The inverse. Fields of neighbouring stripes share words of the block, so it takes one thread.
void shuffle_table(const Shuffle& shuffle, std::span<const double> table, std::size_t columns,
                   std::span<std::uint64_t> block) {
  const std::size_t rows = table.size() / columns;
  for (std::size_t first = 0; first < rows; first += stripe_rows) {
    std::array<std::uint64_t, stripe_rows> words;
    const std::size_t count = std::min(stripe_rows, rows - first);
    for (std::size_t column = 0; column < columns; ++column) {
      for (std::size_t i = 0; i < count; ++i) {
        words[i] = std::bit_cast<std::uint64_t>(table[(first + i) * columns + column]);
      }
      shuffle.deposit({words.data(), count}, column * rows + first, block);
    }
  }
}

double xor_bits(double a, double b) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(a) ^ std::bit_cast<std::uint64_t>(b));
}

/// The reverse of `accumulate`. Each difference is taken from the value that the decoder will have,
/// so that rounding errors do not add up.
void take_differences(std::span<double> table, std::size_t columns) {
  std::vector<double> decoded(table.data(), table.data() + columns);
  for (std::size_t start = columns; start < table.size(); start += columns) {
    for (std::size_t j = 0; j < columns; ++j) {
      table[start + j] = decoded[j] - table[start + j];
      decoded[j] -= table[start + j];
    }
  }
}

template <class Mix>
void for_each_pair(int ell_min, int ell_max, std::span<Complex> rows, Mix mix) {
  for (Complex* next = rows.data(); next != rows.data() + rows.size();) {
    for (int ell = ell_min; ell <= ell_max; ++ell) {
      Complex* center = next + ell;
      for (int m = 1; m <= ell; ++m) mix(center[m], center[-m]);
      next = center + ell + 1;
    }
  }
}

constexpr double root_half = std::numbers::sqrt2 / 2;

/// Rounds to a multiple of a power of two, which clears the low bits. The error is at most the
/// tolerance over sqrt(2). One step is sure to meet that, and twice that step mostly does.
void truncate_row(std::span<double> row, double tolerance) {
  double squares = 0;
  for (const double value : row) squares += value * value;
  const double allowed = tolerance * std::sqrt(2 * squares / static_cast<double>(row.size()));
  if (!std::isnormal(allowed)) return;
  double step = std::ldexp(2.0, std::ilogb(allowed));
  double errors = 0;  // In steps, squared.
  for (const double value : row) {
    const double error = std::rint(value / step) - value / step;
    errors += error * error;
  }
  if (4 * errors > static_cast<double>(row.size()) * (allowed / step) * (allowed / step)) step /= 2;
  for (double& value : row) value = std::rint(value / step) * step + 0.0;
}

std::vector<double> times_from(const PairedLayout& layout, std::span<const std::uint64_t> block) {
  std::vector<double> times(layout.samples);
  unshuffle_table(layout.shuffle, block, times, 1, 1);
  accumulate(Delta::exclusive_or, times, 1);
  return times;
}

}  // namespace

void accumulate(Delta delta, std::span<double> table, std::size_t columns) {
  for (std::size_t i = columns; i < table.size(); ++i) {
    const double before = table[i - columns];
    table[i] = delta == Delta::difference ? before - table[i] : xor_bits(before, table[i]);
  }
}

void unpair(int ell_min, int ell_max, std::span<Complex> rows) {
  for_each_pair(ell_min, ell_max, rows, [](Complex& plus, Complex& minus) {
    const Complex sum = plus, difference = minus;
    plus = (sum + difference) * root_half;
    minus = std::conj(sum - difference) * root_half;
  });
}

RotatingModes decode_paired(const Context& context, const PairedLayout& layout,
                            std::string_view stream, int threads) {
  const std::size_t n = layout.samples, columns = 2 * layout.modes();
  check_claimed_size(context, n, columns);
  const Words words = decompress(context, stream, n * (columns + 4), threads);
  const std::span<const std::uint64_t> blocks(words);
  RotatingModes data{times_from(layout, blocks.first(n)),
                     ComplexArray<2>::from_shape({n, layout.modes()}), std::vector<double>(3 * n)};
  const std::span modes(data.modes.data(), data.modes.size());
  unshuffle_table(layout.shuffle, blocks.subspan(n, n * columns), as_reals(modes), columns,
                  threads);
  accumulate(layout.delta, as_reals(modes), columns);
  unpair(layout.ell_min, layout.ell_max, modes);
  unshuffle_table(layout.shuffle, blocks.last(3 * n), data.log_frame, 3, threads);
  accumulate(layout.delta, data.log_frame, 3);
  return data;
}

std::vector<double> decode_paired_times(const Context& context, const PairedLayout& layout,
                                        std::string_view stream) {
  check_claimed_size(context, layout.samples, 2 * layout.modes());
  return times_from(layout, decompress_start(context, stream, layout.samples));
}

std::string encode_paired(const PairedLayout& layout, RotatingModes data, double tolerance,
                          int threads) {
  const std::size_t n = layout.samples, columns = 2 * layout.modes();
  const std::span modes(data.modes.data(), data.modes.size());
  parallel_runs(std::ssize(data.times), stripe_rows, threads, [&](Index first, Index count, int) {
    for (std::size_t i = to_size(first); i < to_size(first + count); ++i) {
      const std::span row = modes.subspan(i * layout.modes(), layout.modes());
      for_each_pair(layout.ell_min, layout.ell_max, row, [](Complex& plus, Complex& minus) {
        const Complex a = plus, b = std::conj(minus);
        plus = (a + b) * root_half;
        minus = (a - b) * root_half;
      });
      if (tolerance > 0) truncate_row(as_reals(row), tolerance);
    }
  });
  take_differences(as_reals(modes), columns);
  if (!std::ranges::all_of(as_reals(modes), [](double value) { return std::isfinite(value); })) {
    fail<InvalidArgument>("the modes are so large that RPDMB's sums overflow; use NRAR");
  }
  take_differences(data.log_frame, 3);
  for (std::size_t i = n; i-- > 1;) data.times[i] = xor_bits(data.times[i], data.times[i - 1]);

  Words words(n * (columns + 4), 0);
  const std::span<std::uint64_t> blocks(words);
  shuffle_table(layout.shuffle, data.times, 1, blocks.first(n));
  shuffle_table(layout.shuffle, as_reals(modes), columns, blocks.subspan(n, n * columns));
  shuffle_table(layout.shuffle, data.log_frame, 3, blocks.last(3 * n));
  return compress(words, threads);
}

}  // namespace bms::detail::io
