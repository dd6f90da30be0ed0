// The checks of the program. They use nothing but the standard library, as a user's would.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <iostream>
#include <numbers>
#include <vector>

namespace released {

inline constexpr double pi = std::numbers::pi;
inline int failures = 0;

inline void check(bool holds, const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
  if (!holds && ++failures <= 20) std::cerr << file << ':' << line << ": this does not hold\n";
}

inline void near(std::complex<double> found, std::complex<double> expected, double tolerance = 1e-9,
                 const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
  if (!(std::abs(found - expected) <= tolerance) && ++failures <= 20) {
    std::cerr << file << ':' << line << ": found " << found << ", not " << expected << '\n';
  }
}

template <class Exception, class Action>
bool throws(Action action) {
  try {
    action();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

inline std::vector<double> evenly(double first, double step, std::size_t count) {
  std::vector<double> times(count);
  for (std::size_t i = 0; i < count; ++i) times[i] = first + step * static_cast<double>(i);
  return times;
}

}  // namespace released
