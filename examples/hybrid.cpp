// Joins a long inspiral, up to l = 3, to a short "simulation" that has its own frame and clock.
//
//   hybrid EARLY.h5 LATE.h5 T1 T2
//
// Without arguments both are cut from one model, so that the right answer is known.
#include <bms/bms.hpp>
#include <bms/io.hpp>
#include <iostream>

#include "support/check.hpp"
#include "support/figure.hpp"
#include "support/model.hpp"

using namespace bms;

Waveform<Strain> study(const Waveform<Strain>& early, const Waveform<Strain>& late,
                       TimeRange window, bool is_model) {
  const Hybrid hybrid = hybridize(early, late, window);
  std::cout << "In the window the mismatch is " << hybrid.comparison.mismatch
            << ", and the residual of the modes fitted is " << hybrid.frame.residual << ".\n";

  examples::Figure figure("hybrid", "time,h22,h44,in window");
  if (is_model) figure.mark_as_model();
  const Waveform<Strain> h(band_limit(hybrid.data, 4));
  for (std::size_t i = 0; i < h.size(); ++i) {
    const double time = h.times()[i];
    figure.row(time, h(i, 2, 2).real(), h(i, 4, 4).real(),
               time > window.first && time < window.last);
  }
  figure.draw(900, 520, R"(
    set multiplot layout 2,1; set key left top; set lmargin 11; set autoscale xfix
    set y2range [0:1]; set style fill solid noborder
    do for [k = 2:3] {
      set ylabel k == 2 ? "Re h_{2,2}" : "Re h_{4,4}"; set xlabel k == 2 ? "" : "time / M"
      plot data using 1:4 axes x1y2 with filledcurves y2=0 linecolor rgb '#e8e8e8' \
        title k == 2 ? "aligned and blended" : "", \
        data using 1:k with lines linecolor rgb '#0072b2' notitle
    })");
  return hybrid.data;
}

int main(int argc, char** argv) try {
  if (argc == 5) {
    study(read<Strain>(argv[1]), read<Strain>(argv[2]), {std::stod(argv[3]), std::stod(argv[4])},
          false);
    return 0;
  }
  const Waveform<Strain> whole =
      examples::ModelBinary{.mass_difference = 0.3, .merger = 3000}.centered_strain();
  const Waveform<Strain> early = band_limit(time_window(whole, 0, 2200), 3);
  const auto gauge = translation(1200, {0.05, 0, 0}) * rotation({0.1, 0, 1}, 2);
  const Waveform<Strain> joined =
      study(early, time_window(whole, 1200, 3100) | gauge, {1400, 2100}, true);
  examples::check("the hybrid after the window", l2_difference(joined, whole, {2100, 3050}), 1e-6);
} catch (const std::exception& error) {
  return examples::failure(error);
}
