// The strain as the BMS balance laws give it, and the memory that extrapolated strains lack
// (arXiv:2011.01309).
#pragma once

#include <optional>

#include "bms/charges/bondi_fields.hpp"

namespace bms {

/// Four strains whose sum is the strain of a solution, up to a constant.
struct MemoryTerms {
  Waveform<Strain> mass_aspect;              ///< Electric and ordinary: J_m.
  Waveform<Strain> energy_flux;              ///< Electric and null: J_E, which is `null_memory`.
  Waveform<Strain> angular_momentum_aspect;  ///< Magnetic and ordinary: J_Nhat.
  Waveform<Strain> angular_momentum_flux;    ///< Magnetic and null: J_J.
};

namespace detail {
MemoryTerms memory_terms_of(const TimeSeries<0>& psi2, const Waveform<Shear>& sigma, int degree);
Waveform<Strain> balance_residual_of(const TimeSeries<0>& psi2, const Waveform<Shear>& sigma,
                                     int degree);
}  // namespace detail

/// Of a bundle with psi2 and the shear or the strain, up to the `ell_max` of the latter.
template <detail::BondiLike Data>
MemoryTerms memory_terms(const Data& data, int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi2> fields(data);
  return detail::memory_terms_of(fields.psi<2>(), fields.sigma(), spline_degree);
}

/// The change, since the first time, of the strain less its four terms. It is zero for a solution.
template <detail::BondiLike Data>
Waveform<Strain> balance_residual(const Data& data, int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi2> fields(data);
  return detail::balance_residual_of(fields.psi<2>(), fields.sigma(), spline_degree);
}

/// h plus its null memory, which is taken as zero at `start`, or else at the first time. Sets
/// `Metadata::has_memory`, and throws InvalidArgument if that is set already.
Waveform<Strain> add_memory(const Waveform<Strain>& h, std::optional<double> start = {},
                            int spline_degree = default_spline_degree);

/// The strain to which `add_memory` would have to be applied to give h. Throws InvalidArgument if h
/// is known to have no memory.
Waveform<Strain> remove_memory(const Waveform<Strain>& h, std::optional<double> start = {},
                               int spline_degree = default_spline_degree);

}  // namespace bms
