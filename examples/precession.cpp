// What does a precessing binary look like to an observer who follows its axis?
// docs/rotating_frames.md
#include <bms/frames/rotating_frames.hpp>
#include <iostream>
#include <numbers>

#include "support/check.hpp"
#include "support/figure.hpp"
#include "support/model.hpp"

int main() try {
  using namespace bms;

  // A model binary whose axis starts along z, and goes round a cone of 0.5 rad once in 800 M.
  const Waveform<Strain> aligned =
      examples::ModelBinary{.mass_difference = 0.3, .merger = 2400}.centered_strain();
  const Series precession(aligned.times(), [](double u) {
    const double around = 2 * std::numbers::pi * u / 800;
    return spherical_rotor(-0.5, 0) * spherical_rotor(0.5, around) *
           spherical_rotor(0, -around * std::cos(0.5));
  });
  const Waveform<Strain> h = to_inertial_frame(Rotating(aligned, precession));

  const Rotating<Waveform<Strain>> following = to_coprecessing_frame(h);
  const Series<Eigen::Vector3d> axis = direction(following.frame());
  const Series<Complex> h21 = mode_of(following, 2, 1);

  const double axis_error = std::ranges::max(norm(axis - direction(precession)));
  std::cout << "the axis is found to " << axis_error << " rad\n";
  examples::check("the axis", axis_error, 1e-12);
  examples::check("the (2, 1) mode", std::ranges::max(norm(h21 - mode_of(aligned, 2, 1))), 1e-9);

  examples::Figure figure("precession", "u,h22,h21,h20,following22,following21,following20");
  figure.mark_as_model();
  for (std::size_t i = 0; i < h.size(); ++i) {
    figure.row(h.times()[i], h(i, 2, 2).real(), h(i, 2, 1).real(), h(i, 2, 0).real(),
               following(i, 2, 2).real(), h21[i].real(), following(i, 2, 0).real());
  }
  figure.draw(900, 560, R"(
set multiplot layout 2, 1; set key top left horizontal; set xrange [0:2500]; set yrange [-0.5:0.5]
set ylabel 'Re h_{2m} r / M'; set title 'Inertial frame'
plot for [m=2:0:-1] data using 1:4-m with lines title sprintf('m = %d', m)
set xlabel 'u / M'; set title 'Coprecessing frame'
plot for [m=2:0:-1] data using 1:7-m with lines title sprintf('m = %d', m))");
} catch (const std::exception& error) {
  return bms::examples::failure(error);
}
