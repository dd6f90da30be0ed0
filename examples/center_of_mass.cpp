// The track of the centre of mass, before and after its drift is removed: section VI of
// arXiv:1509.00862.
//
//   center_of_mass [HORIZONS]
#include <bms/frames/drift.hpp>
#include <bms/io.hpp>
#include <iostream>

#include "support/check.hpp"
#include "support/figure.hpp"
#include "support/model.hpp"

int main(int argc, char** argv) try {
  using namespace bms;
  if (argc > 2) throw InvalidArgument("give one Horizons.h5, or nothing for the model");
  const Horizons horizons = argc == 2 ? read_horizons(argv[1]) : examples::ModelBinary{}.horizons();

  const Drift drift = fit_drift(horizons);
  const Track original = center_of_mass_track(horizons);
  const Track centered = without_drift(original, drift);
  std::cout << drift;
  examples::check("the drift that is left", fit_drift(centered).velocity.norm(), 1e-12);
  if (argc == 1) {
    const Eigen::Vector3d planted = examples::ModelBinary{}.drift.velocity;
    examples::check("the velocity", (drift.velocity - planted).norm(), 0.01 * planted.norm());
  }

  examples::Figure figure("center_of_mass", "time,x,y,z,new_x,new_y,new_z");
  if (argc == 1) figure.mark_as_model();
  for (std::size_t i = 0; i < original.times.size(); ++i) {
    const Eigen::Vector3d before = original.positions[i] / drift.total_mass;
    const Eigen::Vector3d after = centered.positions[i] / drift.total_mass;
    figure.row(original.times[i] / drift.total_mass, before.x(), before.y(), before.z(), after.x(),
               after.y(), after.z());
  }
  figure.draw(720, 520, R"(
    set title "Centre of mass"; set xlabel "x / M"; set ylabel "y / M"; set grid
    set key below; set bmargin 6; set rmargin 5
    plot data using "x":"y" with lines linecolor rgb "#d55e00" title "original", \
      data using "new_x":"new_y" with lines linewidth 2 linecolor rgb "#0072b2" \
        title "recentred")");
} catch (const std::exception& error) {
  return bms::examples::failure(error);
}
