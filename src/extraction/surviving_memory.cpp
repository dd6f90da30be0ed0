#include "bms/extraction/surviving_memory.hpp"

#include <cmath>
#include <numbers>

#include "bms/charges/fluxes.hpp"
#include "bms/core/error.hpp"
#include "bms/waveform/derived_fields.hpp"
#include "bms/waveform/series_calculus.hpp"

namespace bms {

Waveform<Strain> surviving_memory(const Waveform<Strain>& h, const IntegrationOptions& settings,
                                  std::optional<int> ell_max) {
  if (!settings.cutoff || !settings.taper) {
    detail::fail<InvalidArgument>(
        "the surviving memory depends on the cutoff and the taper; give those that "
        "integration_settings chose for psi4");
  }
  const int degree = settings.spline_degree;
  const Waveform<Psi4> psi4 = psi4_of(null_memory(h, ell_max, degree), h.convention(), degree);
  Waveform<Strain> surviving = integrate_to_strain(psi4, settings);
  surviving.metadata() = h.metadata();
  return surviving;
}

double memory_correlation(const Waveform<Strain>& h, const IntegrationOptions& settings) {
  const Series<Complex> expected = mode_of(surviving_memory(h, settings, 2), 2, 0);
  const Series<Complex> found = mode_of(h, 2, 0);
  const double reach = std::numbers::pi / settings.cutoff.value().for_m(0);
  const Series<double> x = (times_of(h) - peak_time(energy_flux(h))) / reach;
  const auto product = [&](const Series<Complex>& a, const Series<Complex>& b) {
    return integral(real(a * conj(b)) * exp(-x * x)).back();
  };
  const double sizes = product(expected, expected) * product(found, found);
  return sizes > 0 ? product(expected, found) / std::sqrt(sizes) : 0;
}

}  // namespace bms
