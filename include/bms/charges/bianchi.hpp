// The Bianchi identities on null infinity: as a check of Bondi data, and as a way to make some.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <vector>

#include "bms/charges/bondi_fields.hpp"
#include "bms/waveform/calculus.hpp"

namespace bms {

/// Functions that vanish for a solution, each up to the `ell_max` of the first field in it.
struct BianchiResiduals {
  TimeSeries<2> psi0;         ///< dot(psi0) - eth(psi1) - 3 sigma psi2
  TimeSeries<1> psi1;         ///< dot(psi1) - eth(psi2) - 2 sigma psi3
  TimeSeries<0> psi2;         ///< dot(psi2) - eth(psi3) - sigma psi4
  TimeSeries<-1> psi3;        ///< psi3 + eth(dot(conj(sigma)))
  TimeSeries<-2> psi4;        ///< psi4 + dot(dot(conj(sigma)))
  TimeSeries<0> mass_aspect;  ///< imag(psi2 + eth^2 conj(sigma) + sigma dot(conj(sigma)))

  /// The largest norm of any of them at any time; NaN if the data hold one.
  double largest() const;
};

namespace detail {
BianchiResiduals residuals_of(const TimeSeries<2>& psi0, const TimeSeries<1>& psi1,
                              const TimeSeries<0>& psi2, const TimeSeries<-1>& psi3,
                              const TimeSeries<-2>& psi4, const TimeSeries<2>& sigma, int degree);
}

template <detail::BondiLike Data>
BianchiResiduals bianchi_residuals(const Data& data, int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi0, Psi1, Psi2, Psi3, Psi4> fields(data);
  return detail::residuals_of(fields.psi<0>(), fields.psi<1>(), fields.psi<2>(), fields.psi<3>(),
                              fields.psi<4>(), fields.sigma(), spline_degree);
}

/// What the shear leaves free: three Weyl scalars at the first time, in the Moreschi-Boyle
/// convention. The shear fixes the imaginary part of psi2, so only its real part is used.
struct BondiInitialValues {
  Modes<2> psi0{2};
  Modes<1> psi1{1};
  Modes<0> psi2{0};
};

/// The solution that has this shear and these initial values. Without `ell_max` nothing is cut:
/// from a shear up to l, psi2 and psi1 reach 2l, and psi0 3l. With it, every field has that limit.
BondiData bondi_data(const TimeSeries<2>& shear, const BondiInitialValues& initial,
                     std::optional<int> ell_max = {}, int spline_degree = default_spline_degree);

/// A Kerr black hole at rest at the origin, without shear. Modes above l = 2 are zero.
BondiData kerr(const std::vector<double>& times, double mass,
               const Eigen::Vector3d& angular_momentum, int ell_max = 2);

}  // namespace bms
