#include "extraction/fourier.hpp"

#include <algorithm>
#include <numbers>

namespace bms::detail {
namespace {

bool has_only_factors_to(Index number, Index largest) {
  for (Index factor = 2; factor <= largest; ++factor) {
    while (number % factor == 0) number /= factor;
  }
  return number == 1;
}

}  // namespace

Index quick_fourier_length(Index least) {
  while (!has_only_factors_to(least, 5)) ++least;
  return least;
}

// Eigen's time grows as the length times its largest prime factor. For a large one, Bluestein's
// 2jk = j^2 + k^2 - (k - j)^2 makes the transform a convolution, which may have any greater length.
Fourier::Fourier(Index length) {
  if (has_only_factors_to(length, 23)) return;
  padded_.resize(to_size(quick_fourier_length(2 * length - 1)));
  chirp_.reserve(to_size(length));
  for (Index j = 0; j < length; ++j) {
    const double turns = static_cast<double>(j * j % (2 * length)) / static_cast<double>(length);
    chirp_.push_back(std::polar(1.0, -std::numbers::pi * turns));
    padded_[to_size(j)] = std::conj(chirp_.back());
    if (j > 0) padded_[padded_.size() - to_size(j)] = padded_[to_size(j)];
  }
  fft_.fwd(chirp_spectrum_, padded_);
}

void Fourier::forward(std::vector<Complex>& values) {
  if (chirp_.empty()) {
    fft_.fwd(work_, values);
    values.swap(work_);
    return;
  }
  std::ranges::fill(padded_, 0);
  for (std::size_t j = 0; j < values.size(); ++j) padded_[j] = values[j] * chirp_[j];
  fft_.fwd(work_, padded_);
  for (std::size_t k = 0; k < work_.size(); ++k) work_[k] *= chirp_spectrum_[k];
  fft_.inv(padded_, work_);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = padded_[k] * chirp_[k];
}

void Fourier::inverse(std::vector<Complex>& values) {
  for (Complex& value : values) value = std::conj(value);
  forward(values);
  for (Complex& value : values) value = std::conj(value) / static_cast<double>(values.size());
}

}  // namespace bms::detail
