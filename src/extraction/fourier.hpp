// The discrete Fourier transform of any length, in a time of order n log n.
#pragma once

#include <unsupported/Eigen/FFT>
#include <vector>

#include "bms/core/storage.hpp"

namespace bms::detail {

/// The first length from `least` that has no prime factor above 5.
Index quick_fourier_length(Index least);

/// One thread's transforms of one length.
class Fourier {
 public:
  explicit Fourier(Index length);

  /// In place: values[k] becomes the sum of values[j] exp(-2 pi i j k / n).
  void forward(std::vector<Complex>& values);
  void inverse(std::vector<Complex>& values);

 private:
  Eigen::FFT<double> fft_;
  std::vector<Complex> work_;

  // Empty, unless the length has a large prime factor.
  std::vector<Complex> chirp_;
  std::vector<Complex> chirp_spectrum_;
  std::vector<Complex> padded_;
};

}  // namespace bms::detail
