// A user's program: it transforms a strain and checks the result against a closed form. With files,
// it leaves Strain_N2.h5 and seen.h5 in the current folder.
#include <bms/bms.hpp>
#ifdef WITH_FILES
#include <bms/io.hpp>
#endif

#include <cmath>
#include <complex>
#include <iostream>
#include <numeric>
#include <vector>

int main() {
  using namespace bms;

  std::vector<double> times(4000);
  std::iota(times.begin(), times.end(), 0.0);
  Waveform<Strain> h(times, 4, Convention::sxs);
  for (std::size_t i = 0; i < h.size(); ++i) h(i, 2, 2) = 0.3;
#ifdef WITH_FILES
  write("Strain_N2.h5", h);
  h = read<Strain>("Strain_N2.h5");
#endif

  Modes<0> alpha(2);
  alpha(2, 0) = 0.1;
  const auto g = supertranslation(alpha) * rotation({0.0, 0.0, 1.0}, 0.5);
  Waveform<Strain> seen = transform(h, g, {.threads = 2}).data;
#ifdef WITH_FILES
  write("seen.h5", seen);
  seen = read<Strain>("seen.h5");
#endif

  // A constant strain gains -2 ethbar^2 alpha, and each mode turns by m times the angle.
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const double error = std::abs(seen(i, 2, 0) + 0.1 * std::sqrt(24.0)) +
                         std::abs(seen(i, 2, 2) - std::polar(0.3, 1.0));
    if (!(error < 1e-12)) {
      std::cerr << "the strain is off by " << error << " at the time " << seen.times()[i] << '\n';
      return 1;
    }
  }
}
