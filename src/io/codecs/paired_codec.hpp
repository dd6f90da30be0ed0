// The coding that RPDMB, RPXMB and corotating_paired_xor share: modes in a rotating frame, m paired
// with -m, and each number stored relative to the one at the previous time.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bms/core/storage.hpp"
#include "io/codecs/shuffle.hpp"

namespace bms::detail::io {

enum class Delta { difference, exclusive_or };

/// What the header says about a stream.
struct PairedLayout {
  std::size_t samples = 0;
  int ell_min = 0;
  int ell_max = 0;
  Delta delta = Delta::difference;
  Shuffle shuffle{};

  std::size_t modes() const { return modes_between(ell_min, ell_max); }
};

struct RotatingModes {
  std::vector<double> times;
  ComplexArray<2> modes;          ///< In the rotating frame.
  std::vector<double> log_frame;  ///< The logarithm (x, y, z) of its rotor at each time.
};

RotatingModes decode_paired(const Context& context, const PairedLayout& layout,
                            std::string_view stream, int threads);

/// Decompresses no more than the times.
std::vector<double> decode_paired_times(const Context& context, const PairedLayout& layout,
                                        std::string_view stream);

/// RPDMB's stream. Each time gets an error of at most `tolerance` times the norm of its modes.
std::string encode_paired(const PairedLayout& layout, RotatingModes data, double tolerance,
                          int threads);

/// Turns each row of a table from a change against the row before into a value.
void accumulate(Delta delta, std::span<double> table, std::size_t columns);

/// Turns the sums and differences in each row into the modes at m and -m.
void unpair(int ell_min, int ell_max, std::span<Complex> rows);

inline std::span<double> as_reals(std::span<Complex> values) {
  return {reinterpret_cast<double*>(values.data()), 2 * values.size()};
}

}  // namespace bms::detail::io
