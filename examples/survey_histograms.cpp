// How far the centres of mass of a catalog are from the origin, at the start and at merger:
// section VI of arXiv:1509.00862.
//
//   survey_histograms [HORIZONS...]
#include <bms/frames/drift.hpp>
#include <bms/io.hpp>
#include <cmath>
#include <random>

#include "support/check.hpp"
#include "support/figure.hpp"
#include "support/model.hpp"

namespace {

/// The model, with its length and each component of its drift scattered by a random factor.
bms::Horizons scattered_model(std::mt19937& random) {
  std::normal_distribution normal;
  bms::examples::ModelBinary model;
  model.merger *= 0.6 * std::exp(0.4 * normal(random));
  for (double& x : model.drift.translation) x *= std::exp(normal(random));
  for (double& v : model.drift.velocity) v *= std::exp(normal(random));
  bms::Horizons horizons = model.horizons();
  const Eigen::Vector3d missed = bms::fit_drift(horizons).translation - model.drift.translation;
  bms::examples::check("the fitted translation", missed.norm(), model.wobble);
  return horizons;
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace bms;
  std::mt19937 random(150900862);

  examples::Figure figure("survey_histograms", "displacement_at_start,displacement_at_merger");
  if (argc == 1) figure.mark_as_model();
  for (int i = 1; i < (argc > 1 ? argc : 101); ++i) {
    const Horizons horizons = argc > 1 ? read_horizons(argv[i]) : scattered_model(random);
    const Drift drift = fit_drift(horizons);
    figure.row(drift.displacement(horizons.a.times.front()).norm(),
               drift.displacement(merger_time(horizons).value_or(std::nan(""))).norm());
  }

  // The paper's values for SXS:BBH:0004 are marked.
  figure.draw(1000, 400, R"(
    array titles[2] = ["At the start", "At merger"]; array marks[2] = [0.012, 0.108]
    bin(x) = (floor(4 * log10(x)) + 0.5) / 4
    set multiplot layout 1,2; set boxwidth 0.25; set style fill solid 0.5; set format x "10^{%g}"
    set xlabel "displacement of the centre of mass / M"; set ylabel "simulations"
    set xrange [*<-3:1<*]; set xtics 1; set yrange [0:*]; set offsets 0.25, 0.25, graph 0.2, 0
    do for [k = 1:2] {
      set title titles[k]
      set arrow 1 from log10(marks[k]), graph 0 to log10(marks[k]), graph 0.9 nohead front \
        linewidth 2 linecolor rgb "#d55e00"
      plot data using (bin(column(k))):(1) smooth frequency with boxes \
          linecolor rgb "#0072b2" notitle, \
        keyentry with lines linewidth 2 linecolor rgb "#d55e00" title "SXS:BBH:0004"
    })");
} catch (const std::exception& error) {
  return bms::examples::failure(error);
}
