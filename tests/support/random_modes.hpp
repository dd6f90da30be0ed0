// Seeded random numbers for tests, and the distance between two lists of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <random>
#include <span>
#include <vector>

namespace bms::testing {

/// Real and imaginary parts are uniform in [-1, 1].
inline std::vector<std::complex<double>> random_numbers(std::ptrdiff_t count, unsigned seed) {
  std::mt19937 engine(seed);
  std::uniform_real_distribution<double> uniform(-1, 1);
  std::vector<std::complex<double>> numbers(static_cast<std::size_t>(count));
  for (auto& number : numbers) number = {uniform(engine), uniform(engine)};
  return numbers;
}

/// The largest |a_i - b_i|; infinite if the sizes differ or a difference is NaN.
inline double largest_gap(std::span<const std::complex<double>> a,
                          std::span<const std::complex<double>> b) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (a.size() != b.size()) return infinity;
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double gap = std::abs(a[i] - b[i]);
    if (std::isnan(gap)) return infinity;
    largest = std::max(largest, gap);
  }
  return largest;
}

}  // namespace bms::testing
