#include "bms/charges/fluxes.hpp"

#include <numbers>

#include "bms/charges/bondi_fields.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/squared_modulus.hpp"
#include "bms/waveform/series_calculus.hpp"

namespace bms {
namespace {

auto checked_news(const Waveform<Strain>& h, int degree) {
  return dot(detail::radius_free(h), degree);
}

}  // namespace

Series<double> energy_flux(const Waveform<Strain>& h, int spline_degree) {
  const Series<double> amplitude = norm(checked_news(h, spline_degree));
  return amplitude * amplitude / (16 * std::numbers::pi);
}

Series<Eigen::Vector3d> momentum_flux(const Waveform<Strain>& h, int spline_degree) {
  return real(dipole(squared_modulus(checked_news(h, spline_degree)) / 4));
}

// Minus the time derivative of the aspect psi1 + sigma eth(conj(sigma)), by the Bianchi identities
// and the reality of the mass aspect, with sigma = conj(h) / 2.
Series<Eigen::Vector3d> angular_momentum_flux(const Waveform<Strain>& h, int spline_degree) {
  const TimeSeries<-2> news = checked_news(h, spline_degree);
  return imag(dipole(ethbar(eth(conj(h) * news) + conj(h) * eth(news) - conj(news) * eth(h)) / 4));
}

// The Moreschi supermomentum grows at the rate |dot(sigma)|^2, and eth^2 h / 2 is its part that is
// linear in the strain.
Waveform<Strain> null_memory(const Waveform<Strain>& h, std::optional<int> ell_max,
                             int spline_degree) {
  const auto radiated = integral(squared_modulus(checked_news(h, spline_degree)), spline_degree);
  Waveform<Strain> memory(
      band_limit(inverse(eth * eth)(radiated) / 2, ell_max.value_or(h.ell_max())));
  memory.metadata().record("kept only the null memory");
  return memory;
}

}  // namespace bms
