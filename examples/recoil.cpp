// How fast does the remnant recoil, and what ringdown does it see? docs/how_to/recoil.md
#include <bms/bms.hpp>
#include <iostream>

#include "support/check.hpp"

int main() {
  using namespace bms;
  using namespace std::complex_literals;

  // A burst in (2, 2), with a fifth as much in (3, 3).
  const auto t = times_of(linspace(-100, 120, 1101));
  const auto wave = 0.3 * exp(-t * t / 400 - 0.4i * t);
  const auto half = wave * (unit_mode<-2>(2, 2) + 0.2 * unit_mode<-2>(3, 3));
  const auto mirror = conj(wave) * (unit_mode<-2>(2, -2) - 0.2 * unit_mode<-2>(3, -3));
  const Waveform<Strain> h(band_limit(half + mirror, 8));

  const double radiated = integral(energy_flux(h)).back();
  const Eigen::Vector3d kick = -integral(momentum_flux(h)).back() / (1 - radiated);
  std::cout << "radiated " << radiated << ", kick " << 299792.458 * kick.norm() << " km/s\n";

  const auto remnant = translation(peak_time(h)) * lorentz_boost(kick);
  const Waveform<Strain> ringdown = time_window(h | remnant, 0, 100);
  std::cout << "(2, 1) appears, at up to " << std::ranges::max(abs(mode_of(ringdown, 2, 1)))
            << '\n';

  const BondiData data = bondi_data(shear_of(h), {.psi2 = Modes<0>(0) - 1}, 8);
  const Eigen::Vector4d last = four_momentum(time_window(data | remnant, 110, 115)).back();
  std::cout << "in that frame, E and P end as " << last.transpose() << '\n';
  examples::check("the remnant's momentum", last.tail<3>().norm(), 1e-9);
}
