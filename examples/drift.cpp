// A drifting centre of mass leaks the (2, 2) mode into its neighbours, and recentring returns it:
// section VI of arXiv:1509.00862.
//
//   drift [STRAIN HORIZONS]
#include <bms/bms.hpp>
#include <bms/io.hpp>
#include <cstdio>
#include <iostream>

#include "support/check.hpp"
#include "support/figure.hpp"
#include "support/simulation.hpp"

int main(int argc, char** argv) try {
  using namespace bms;
  const auto [h, horizons] = examples::simulation(argc, argv);

  // Fit a translation and a boost to the centre of mass, and become the observer who follows it.
  const Drift drift = fit_drift(horizons);
  const auto [centered, report] = recenter(h, drift);
  write("rhOverM_recentered.h5", centered, {.overwrite = true});
  std::cout << drift << report;
  if (argc == 1) {
    const auto truth = resample(examples::ModelBinary{}.centered_strain(), centered.times());
    examples::check("the recentred strain", std::ranges::max(norm(centered - truth)), 1e-4);
  }

  const Waveform<Strain> raw = resample(h, centered.times());
  const double merger = merger_time(horizons).value_or(horizons.a.times.back()) / drift.total_mass;
  examples::Figure figure("drift",
                          "time_from_merger,raw22,raw21,raw33,raw31,new22,new21,new33,new31");
  if (argc == 1) figure.mark_as_model();
  for (std::size_t i = 0; i < raw.size(); ++i) {
    figure.row(raw.times()[i] - merger, abs(raw(i, 2, 2)), abs(raw(i, 2, 1)), abs(raw(i, 3, 3)),
               abs(raw(i, 3, 1)), abs(centered(i, 2, 2)), abs(centered(i, 2, 1)),
               abs(centered(i, 3, 3)), abs(centered(i, 3, 1)));
  }

  std::printf("\nAt merger:\nmode    before     after      change, as %% of (2,2)\n");
  for (const auto& [ell, m] : {std::pair{2, 2}, {2, 1}, {3, 3}, {3, 1}}) {
    const Complex before = value_at(raw, merger)(ell, m);
    const Complex after = value_at(centered, merger)(ell, m);
    std::printf("(%d,%d)   %.3e  %.3e  %.3g\n", ell, m, abs(before), abs(after),
                100 * abs(after - before) / abs(value_at(centered, merger)(2, 2)));
  }

  figure.draw(1000, 460, R"(
    array titles[2] = ["Drifting", "Recentred"]; stats data using 1:9 nooutput
    modes = '(2,2) (2,1) (3,3) (3,1)'; colors = '#000000 #0072b2 #d55e00 #009e73'
    set multiplot layout 1,2; set logscale y; set format y "10^{%T}"
    set xrange [STATS_min_x:60]; set yrange [STATS_median_y / 100 + 1e-16:1]
    set nonlinear x via asinh(x / 100) inverse 100 * sinh(x)
    set xtics (-10000, -3000, -1000, -300, -100, 0)
    set bmargin 6; set key below Left reverse samplen 1.5
    set xlabel "time from merger / M"; set ylabel "amplitude of the mode, r |h_{lm}| / M"
    do for [panel = 0:1] {
      set title titles[panel + 1]
      plot for [k = 1:4] data using 1:(column(4 * panel + k + 1)) with lines \
        linewidth 1.5 linecolor rgb word(colors, k) title word(modes, k)
    })");
} catch (const std::exception& error) {
  return bms::examples::failure(error);
}
