// From a rotor to a transformed waveform. docs/tutorial.md walks through it.
#include <bms/bms.hpp>
#include <bms/io.hpp>
#include <iostream>

#include "support/check.hpp"

int main() {
  using namespace bms;

  using basis::t, basis::x, basis::y;
  const SpatialRotor turn = exp(0.25 * (y ^ x));  // 0.5 rad about z
  const Rotor kick = exp(-0.005 * (x ^ t));       // rapidity 0.01 along x
  std::cout << "four-velocity: " << grade<1>(kick * t * reverse(kick)) << '\n';

  Modes<0> alpha(2);
  set_real_mode(alpha, 2, 1, {0.1, 0.05});  // and its partner at m = -1
  const Modes<2> shear = eth(eth(alpha));
  std::cout << "eth^2 alpha has the mode " << shear(2, 1) << '\n';

  const auto g = supertranslation(alpha) * lorentz(kick) * rotation(turn);
  std::cout << "g = " << g << '\n';

  const Series<double> u = times_of(linspace(0, 200, 2001));
  const Waveform<Psi4> wave(band_limit(exp(Complex(0, -0.3) * u) * unit_mode<-2>(2, 2), 8));

  const Waveform<Psi4> seen = wave | g;
  std::cout << "|(3, 3)| at u' = " << seen.times()[1000] << ": " << abs(seen(1000, 3, 3)) << '\n';

  const auto [wide, report] = transform(wave | g, {.tolerance = 1e-9, .ell_max = 12});
  std::cout << report;

  const Series<double> moved = norm((wave | g) - wave);
  std::cout << "g moves the wave by up to " << std::ranges::max(moved) << '\n';

  const double there_and_back = std::ranges::max(norm((wave | g | inverse(g)) - wave));
  examples::check("the wave, there and back", there_and_back, 1e-10);

  write("rMPsi4_tutorial.h5", in_convention(wide, Convention::sxs), {.overwrite = true});
  const Waveform<Psi4> again = read<Psi4>("rMPsi4_tutorial.h5");
  std::cout << again.metadata().history;
}
