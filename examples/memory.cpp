// Which supertranslation takes the vacuum before a burst to the one after? docs/how_to/memory.md
#include <bms/bms.hpp>
#include <iostream>
#include <numbers>

#include "support/check.hpp"

int main() {
  using namespace bms;
  using namespace std::complex_literals;
  using std::numbers::pi;

  const auto t = times_of(linspace(-100, 100, 1001));
  const auto wave = 0.3 * exp(-t * t / 400 - 0.4i * t);
  const Waveform<Strain> burst(wave * unit_mode<-2>(2, 2) + conj(wave) * unit_mode<-2>(2, -2));

  const Waveform<Strain> h = burst + null_memory(burst, 4);

  const Waveform<Shear> sigma = shear_of(h);
  const Modes<0> potential = pow<-2>(eth)(sigma.back() - sigma.front());
  const Modes<0> alpha = real(potential);
  std::cout << "alpha(2, 0) = " << alpha(2, 0).real()
            << "\npower by l: " << power_spectrum(alpha).transpose()
            << "\nmagnetic part: " << norm(imag(potential)) << '\n';

  const double energy = integral(energy_flux(burst)).back();
  const double expected = 2 * std::sqrt(5 * pi) / 21 * energy;
  const double left = norm((sigma | supertranslation(alpha)).back());
  examples::check("alpha(2, 0)", alpha(2, 0).real() - expected, 1e-9);
  examples::check("the last shear in the new frame", left, 1e-9);
}
