#include "bms/waveform/derived_fields.hpp"

#include "bms/sphere/eth.hpp"
#include "bms/waveform/calculus.hpp"

namespace bms {

Waveform<Shear> shear_of(const Waveform<Strain>& h) { return Waveform<Shear>(conj(h) / 2); }

Waveform<Strain> strain_of(const Waveform<Shear>& sigma) {
  return Waveform<Strain>(2 * conj(sigma));
}

Waveform<News> news_of(const Waveform<Strain>& h, int spline_degree) {
  return Waveform<News>(dot(h, spline_degree));
}

Waveform<Psi3> psi3_of(const Waveform<Strain>& h, std::optional<Convention> convention,
                       int spline_degree) {
  return in_convention(Waveform<Psi3>(-eth(dot(h, spline_degree)) / 2, Convention::moreschi_boyle),
                       convention.value_or(h.convention()));
}

Waveform<Psi4> psi4_of(const Waveform<Strain>& h, std::optional<Convention> convention,
                       int spline_degree) {
  return in_convention(
      Waveform<Psi4>(-dot(dot(h, spline_degree), spline_degree) / 2, Convention::moreschi_boyle),
      convention.value_or(h.convention()));
}

}  // namespace bms
