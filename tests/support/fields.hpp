// Fields with known content, for tests of expressions and charges.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "bms/waveform/time_series.hpp"
#include "support/random_modes.hpp"

namespace bms::testing {

template <int S>
Modes<S> random_field(int ell_max, unsigned seed) {
  Modes<S> field(ell_max);
  std::ranges::copy(random_numbers(mode_count(S, ell_max), seed), field.data().begin());
  return field;
}

/// From `begin` to `end`, with steps that vary by a factor of nearly 2.
inline std::vector<double> wavy_times(double begin, double end, int count) {
  std::vector<double> times;
  for (int i = 0; i < count; ++i) {
    const double x = i + (i + 1 < count ? 3 * std::sin(0.1 * i) : 0.0) * (count - 1 - i) / count;
    times.push_back(begin + (end - begin) * x / (count - 1));
  }
  return times;
}

/// The frequency of a mode of `oscillating`: never zero.
inline double frequency_of(int ell, int m) { return 0.013 * ell - 0.05 * m + 0.007; }

/// Each mode of `start` turns at its own frequency. `order` 1 is the derivative, -1 an integral.
template <int S>
TimeSeries<S> oscillating(const Modes<S>& start, const std::vector<double>& times, int order = 0) {
  TimeSeries<S> series(times, start.ell_max());
  for (int ell = start.ell_min(); ell <= start.ell_max(); ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      const Complex rate(0, frequency_of(ell, m));
      const Complex amplitude = start(ell, m) * std::pow(rate, order);
      for (std::size_t i = 0; i < times.size(); ++i) {
        series(i, ell, m) = amplitude * std::exp(rate * times[i]);
      }
    }
  }
  return series;
}

}  // namespace bms::testing
