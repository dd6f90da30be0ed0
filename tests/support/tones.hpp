// Fields whose modes are pure tones, so that they are known exactly at any time.
#pragma once

#include <cmath>
#include <vector>

#include "bms/waveform/waveform.hpp"

namespace bms::testing {

inline std::vector<double> even_times(double first, double last, double step) {
  std::vector<double> times(static_cast<std::size_t>(std::lround((last - first) / step)) + 1);
  for (std::size_t i = 0; i < times.size(); ++i) times[i] = first + static_cast<double>(i) * step;
  return times;
}

/// Steps that wander between about half and one and a half times `step`.
inline std::vector<double> uneven_times(double first, double last, double step) {
  std::vector<double> times = even_times(first, last, step);
  for (std::size_t i = 1; i + 1 < times.size(); ++i) {
    times[i] += 0.25 * step * std::sin(static_cast<double>(i * i));
  }
  return times;
}

/// f_lm(u) = amplitude exp(i frequency u), with one of each for every mode.
struct Tones {
  FieldInfo field;
  int ell_max;
  std::vector<Complex> amplitudes;
  std::vector<double> frequencies;

  std::vector<Complex> at(double u) const {
    std::vector<Complex> modes = amplitudes;
    for (std::size_t i = 0; i < modes.size(); ++i) modes[i] *= std::polar(1.0, frequencies[i] * u);
    return modes;
  }

  AnyWaveform sampled(const std::vector<double>& times) const {
    AnyWaveform waveform(field, times, ell_max);
    for (std::size_t i = 0; i < times.size(); ++i) {
      std::ranges::copy(at(times[i]), waveform.row(i).begin());
    }
    return waveform;
  }

  Tones derivative() const {
    Tones result = *this;
    for (std::size_t i = 0; i < amplitudes.size(); ++i) {
      result.amplitudes[i] *= Complex(0, frequencies[i]);
    }
    return result;
  }
};

/// The input of tests/reference/transformed_modes.json, whose fields are numbered by q:
/// 2^-l exp(i (q + 0.7 l + 1.3 m)) exp(i (0.013 l - 0.05 m) u), with the frequencies times `pitch`.
inline Tones reference_tones(const FieldInfo& field, double q = 0, int ell_max = 4,
                             double pitch = 1) {
  Tones tones{field, ell_max, {}, {}};
  for (int ell = lowest_ell(field.spin_weight); ell <= ell_max; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      tones.amplitudes.push_back(std::polar(std::ldexp(1.0, -ell), q + 0.7 * ell + 1.3 * m));
      tones.frequencies.push_back(pitch * (0.013 * ell - 0.05 * m));
    }
  }
  return tones;
}

}  // namespace bms::testing
