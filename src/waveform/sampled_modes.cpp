#include "bms/waveform/sampled_modes.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "bms/core/error.hpp"

namespace bms::detail {

void check_finite(std::string_view field, int spin_weight, std::span<const double> times,
                  std::span<const Complex> modes) {
  const auto bad = std::find_if(modes.begin(), modes.end(), [](Complex value) {
    return !std::isfinite(value.real()) || !std::isfinite(value.imag());
  });
  if (bad == modes.end()) return;
  const auto [row, column] = std::div(bad - modes.begin(), std::ssize(modes) / std::ssize(times));
  int ell = lowest_ell(spin_weight);
  while (mode_count(spin_weight, ell) <= column) ++ell;
  const bool nan = std::isnan(bad->real()) || std::isnan(bad->imag());
  fail<InvalidArgument>("mode (", ell, ", ", column - mode_index(spin_weight, ell, 0), ") of ",
                        field, " is ", nan ? "NaN" : "infinite", " at time ", times[to_size(row)]);
}

int ell_max_of_table(int spin_weight, std::size_t times, std::size_t rows, std::size_t columns) {
  if (rows != times) fail<InvalidArgument>("there are ", times, " times, but ", rows, " rows");
  return ell_max_of_count(spin_weight, static_cast<Index>(columns));
}

ComplexArray<2> unset_table(std::size_t times, int spin_weight, int ell_max) {
  const Index columns = mode_count(spin_weight, checked_ell_max(spin_weight, ell_max));
  return ComplexArray<2>::from_shape({times, to_size(columns)});
}

SampledModes::SampledModes(int spin_weight, std::vector<double> times, int ell_max)
    : spin_weight_(spin_weight),
      ell_max_(ell_max),
      times_(std::move(times)),
      modes_(unset_table(size(), spin_weight, ell_max)) {
  check_times(times_.value);
  modes_.value.fill(Complex{});
}

SampledModes::SampledModes(int spin_weight, std::vector<double> times, ComplexArray<2> modes)
    : spin_weight_(spin_weight),
      ell_max_(ell_max_of_table(spin_weight, times.size(), modes.shape()[0], modes.shape()[1])),
      times_(std::move(times)),
      modes_(std::move(modes)) {
  check_times(times_.value);
}

void SampleIndex::fail_beyond(std::size_t size) const {
  fail<InvalidArgument>("there is no time of index ", value_, " among ", size, " samples");
}

}  // namespace bms::detail
