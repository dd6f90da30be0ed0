// The BMS charges of Bondi data, at each of its times. The data are a bundle, typed or not, or
// `bundle | g`, and may hold Strain in place of Shear.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <optional>

#include "bms/charges/bondi_fields.hpp"
#include "bms/waveform/calculus.hpp"

namespace bms {

/// The definitions of supermomentum, psi2 + sigma dot(conj(sigma)) + f. They agree at l <= 1.
enum class Supermomentum {
  bondi_sachs,      ///< f = 0
  moreschi,         ///< f = eth^2 conj(sigma)
  geroch,           ///< f = (eth^2 conj(sigma) - ethbar^2 sigma) / 2
  geroch_winicour,  ///< f = -ethbar^2 sigma
};

/// The ten Poincare charges at one time, and what follows from them.
struct PoincareCharges {
  double time = 0;
  Eigen::Vector4d four_momentum = Eigen::Vector4d::Zero();  ///< (E, Px, Py, Pz)
  Eigen::Vector3d angular_momentum = Eigen::Vector3d::Zero();
  Eigen::Vector3d center_of_mass_charge = Eigen::Vector3d::Zero();  ///< Energy times position.

  /// N = G - t P, which is constant for a body that moves freely.
  Eigen::Vector3d boost_charge() const;

  /// These two throw InvalidArgument unless the four-momentum is timelike and future-directed.
  double rest_mass() const;
  Eigen::Vector3d dimensionless_spin() const;
};

namespace detail::charges {

TimeSeries<0> mass_aspect(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                          std::optional<int> ell_max, int degree);
TimeSeries<1> angular_momentum_aspect(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma,
                                      std::optional<int> ell_max);
TimeSeries<0> supermomentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                            Supermomentum definition, std::optional<int> ell_max, int degree);
Series<Eigen::Vector4d> four_momentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                                      int degree);
Series<double> rest_mass(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma, int degree);
Series<Eigen::Vector3d> angular_momentum(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma);
Series<Eigen::Vector3d> center_of_mass(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma);
Series<PoincareCharges> poincare(const TimeSeries<1>& psi1, const TimeSeries<0>& psi2,
                                 const TimeSeries<2>& sigma, int degree);

}  // namespace detail::charges

/// m = -real(psi2 + sigma dot(conj(sigma))), up to `ell_max` or else the larger of the two fields'.
template <detail::BondiLike Data>
TimeSeries<0> mass_aspect(const Data& data, std::optional<int> ell_max = {},
                          int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi2> fields(data);
  return detail::charges::mass_aspect(fields.psi<2>(), fields.sigma(), ell_max, spline_degree);
}

/// psi1 + sigma eth(conj(sigma)), with `ell_max` likewise. The angular momentum is
/// imag(dipole(ethbar(aspect))).
template <detail::BondiLike Data>
TimeSeries<1> angular_momentum_aspect(const Data& data, std::optional<int> ell_max = {}) {
  const detail::BondiFields<Psi1> fields(data);
  return detail::charges::angular_momentum_aspect(fields.psi<1>(), fields.sigma(), ell_max);
}

/// As a function on the sphere, with `ell_max` as for `mass_aspect`. For Schwarzschild it is -M.
template <detail::BondiLike Data>
TimeSeries<0> supermomentum(const Data& data, Supermomentum definition,
                            std::optional<int> ell_max = {},
                            int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi2> fields(data);
  return detail::charges::supermomentum(fields.psi<2>(), fields.sigma(), definition, ell_max,
                                        spline_degree);
}

/// (E, Px, Py, Pz): the mean over the sphere of m (1, n).
template <detail::BondiLike Data>
Series<Eigen::Vector4d> four_momentum(const Data& data, int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi2> fields(data);
  return detail::charges::four_momentum(fields.psi<2>(), fields.sigma(), spline_degree);
}

template <detail::BondiLike Data>
Series<double> rest_mass(const Data& data, int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi2> fields(data);
  return detail::charges::rest_mass(fields.psi<2>(), fields.sigma(), spline_degree);
}

template <detail::BondiLike Data>
Series<Eigen::Vector3d> angular_momentum(const Data& data) {
  const detail::BondiFields<Psi1> fields(data);
  return detail::charges::angular_momentum(fields.psi<1>(), fields.sigma());
}

template <detail::BondiLike Data>
Series<Eigen::Vector3d> center_of_mass_charge(const Data& data) {
  const detail::BondiFields<Psi1> fields(data);
  return detail::charges::center_of_mass(fields.psi<1>(), fields.sigma());
}

/// All of them, for less than the cost of asking for each.
template <detail::BondiLike Data>
Series<PoincareCharges> poincare_charges(const Data& data,
                                         int spline_degree = default_spline_degree) {
  const detail::BondiFields<Psi1, Psi2> fields(data);
  return detail::charges::poincare(fields.psi<1>(), fields.psi<2>(), fields.sigma(), spline_degree);
}

template <detail::BondiLike Data>
Series<Eigen::Vector3d> boost_charge(const Data& data, int spline_degree = default_spline_degree) {
  return pointwise(poincare_charges(data, spline_degree),
                   std::mem_fn(&PoincareCharges::boost_charge));
}

/// The angular momentum about the centre of mass, in the rest frame, over the rest mass squared.
template <detail::BondiLike Data>
Series<Eigen::Vector3d> dimensionless_spin(const Data& data,
                                           int spline_degree = default_spline_degree) {
  return pointwise(poincare_charges(data, spline_degree),
                   std::mem_fn(&PoincareCharges::dimensionless_spin));
}

}  // namespace bms
