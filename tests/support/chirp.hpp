// A model strain that behaves like an inspiral's.
#pragma once

#include <cmath>

#include "bms/waveform/waveform.hpp"
#include "support/tones.hpp"

namespace bms::testing {

/// From u = 0 to 600, up to l = 4. The modes of odd m are `odd` times the size of their neighbours.
inline Waveform<Strain> chirp(double odd = 0.3, double step = 1) {
  Waveform<Strain> h(uneven_times(0, 600, step), 4);
  for (std::size_t i = 0; i < h.size(); ++i) {
    const double left = 1 - h.times()[i] / 900;
    const double phase = -30 * std::pow(left, 0.625);
    for (int ell = 2; ell <= 4; ++ell) {
      for (int m = ell - 1; m <= ell; ++m) {
        const double size = std::pow(0.2, 2 * ell - m - 1) * (m % 2 == 0 ? 1 : odd);
        h(i, ell, m) = std::polar(size * std::pow(left, -ell / 8.0), ell - m * phase);
        h(i, ell, -m) = detail::parity(ell) * std::conj(h(i, ell, m));
      }
    }
  }
  return h;
}

}  // namespace bms::testing
