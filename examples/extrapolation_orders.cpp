// Does extrapolation converge with its order, and what is the strain? docs/how_to/extraction.md
#include <bms/extraction.hpp>
#include <bms/io/spheres.hpp>
#include <bms/waveform.hpp>

#include "support/check.hpp"
#include "support/figure.hpp"

using namespace bms;

/// A model on null infinity: a burst with a rising frequency.
Series<Complex> model_strain(const Series<double>& u) {
  return 0.3 * exp(-(u - 500) * (u - 500) / 2e4 - Complex(0, 1) * (0.1 + 1e-4 * u) * u);
}

/// Its psi4 on three spheres in flat space, with terms in 1/r and 1/r^2.
std::vector<ExtractionSphere> model_spheres() {
  const auto t = times_of(linspace(0, 1500, 3001));
  std::vector<ExtractionSphere> spheres;
  for (const double r : {100, 300, 500}) {
    const auto mode = -dot(dot(model_strain(t - r))) * (1.0 + Complex(0, 10) / r - 75 / (r * r));
    Waveform<Psi4> psi4(TimeSeries<-2>(mode * unit_mode<-2>(2, 2)), Convention::sxs);
    psi4.metadata() = {.mass_scaled_out = false, .radius = r, .finite_radius = true};
    spheres.push_back({.waveform = psi4, .adm_energy = 0});
  }
  return spheres;
}

int main(int argc, char** argv) try {
  const std::vector<ExtractionSphere> spheres = argc > 1 ? read_spheres(argv[1]) : model_spheres();

  const Extrapolated first = extrapolate(spheres, {.order = 1, .total_mass = 1});
  const Extrapolated second = extrapolate(spheres, {.order = 2, .total_mass = 1});
  const Waveform<Psi4> psi4(second.waveform);
  const Waveform<Strain> h = integrate_to_strain(psi4);

  std::cout << "relative errors of the orders: " << first.relative_error << ", "
            << second.relative_error << "\nthe strain peaks at " << peak_time(h) << '\n';
  if (argc == 1) {
    examples::check("convergence", second.relative_error, first.relative_error / 5);
    const Series<Complex> error = mode_of(h, 2, 2) - model_strain(times_of(h));
    examples::check("the strain", std::ranges::max(norm(error)), 1e-4);
  }

  examples::Figure figure("extrapolation_orders", "u,psi4,first,second");
  const Series<double> size = norm(psi4);
  for (std::size_t i = 0; i < size.size(); ++i) {
    figure.row(size.times()[i], size[i], first.error[i], second.error[i]);
  }
  figure.draw(900, 480, R"(
set logscale y; set format y '10^{%T}'; set yrange [1e-6:0.3]; set key top left reverse Left
set xlabel 'u / M'; set ylabel 'norm over the sphere'; set autoscale xfix
plot data using 1:2 with lines lw 2 lc 'black' title 'r M ψ_4 at order 2', \
     data using 1:3 with lines lw 2 lc '#d55e00' title 'order 1 − outermost sphere', \
     data using 1:4 with lines lw 2 lc '#0072b2' title 'order 2 − order 1')");
} catch (const std::exception& error) {
  return examples::failure(error);
}
