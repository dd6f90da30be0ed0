// The BMS charges of Bondi data, at each of its times. A bundle may hold Strain in place of Shear.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <vector>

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
TimeSeries<0> supermomentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                            Supermomentum definition, std::optional<int> ell_max, int degree);
std::vector<Eigen::Vector4d> four_momentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                                           int degree);
std::vector<double> rest_mass(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma, int degree);
std::vector<Eigen::Vector3d> angular_momentum(const TimeSeries<1>& psi1,
                                              const TimeSeries<2>& sigma);
std::vector<Eigen::Vector3d> center_of_mass(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma);
std::vector<PoincareCharges> poincare(const TimeSeries<1>& psi1, const TimeSeries<0>& psi2,
                                      const TimeSeries<2>& sigma, int degree);
std::vector<Eigen::Vector3d> each(const std::vector<PoincareCharges>& charges,
                                  Eigen::Vector3d (PoincareCharges::*part)() const);

}  // namespace detail::charges

/// m = -real(psi2 + sigma dot(conj(sigma))), up to `ell_max` or else the larger of the two fields'.
template <Field... Fs>
TimeSeries<0> mass_aspect(const Bundle<Fs...>& data, std::optional<int> ell_max = {},
                          int spline_degree = default_spline_degree) {
  return detail::charges::mass_aspect(detail::weyl_scalar_of<Psi2>(data), detail::shear_of(data),
                                      ell_max, spline_degree);
}

/// As a function on the sphere, with `ell_max` as for `mass_aspect`. For Schwarzschild it is -M.
template <Field... Fs>
TimeSeries<0> supermomentum(const Bundle<Fs...>& data, Supermomentum definition,
                            std::optional<int> ell_max = {},
                            int spline_degree = default_spline_degree) {
  return detail::charges::supermomentum(detail::weyl_scalar_of<Psi2>(data), detail::shear_of(data),
                                        definition, ell_max, spline_degree);
}

/// (E, Px, Py, Pz): the mean over the sphere of m (1, n).
template <Field... Fs>
std::vector<Eigen::Vector4d> four_momentum(const Bundle<Fs...>& data,
                                           int spline_degree = default_spline_degree) {
  return detail::charges::four_momentum(detail::weyl_scalar_of<Psi2>(data), detail::shear_of(data),
                                        spline_degree);
}

template <Field... Fs>
std::vector<double> rest_mass(const Bundle<Fs...>& data,
                              int spline_degree = default_spline_degree) {
  return detail::charges::rest_mass(detail::weyl_scalar_of<Psi2>(data), detail::shear_of(data),
                                    spline_degree);
}

template <Field... Fs>
std::vector<Eigen::Vector3d> angular_momentum(const Bundle<Fs...>& data) {
  return detail::charges::angular_momentum(detail::weyl_scalar_of<Psi1>(data),
                                           detail::shear_of(data));
}

template <Field... Fs>
std::vector<Eigen::Vector3d> center_of_mass_charge(const Bundle<Fs...>& data) {
  return detail::charges::center_of_mass(detail::weyl_scalar_of<Psi1>(data),
                                         detail::shear_of(data));
}

/// All of them, for less than the cost of asking for each.
template <Field... Fs>
std::vector<PoincareCharges> poincare_charges(const Bundle<Fs...>& data,
                                              int spline_degree = default_spline_degree) {
  return detail::charges::poincare(detail::weyl_scalar_of<Psi1>(data),
                                   detail::weyl_scalar_of<Psi2>(data), detail::shear_of(data),
                                   spline_degree);
}

template <Field... Fs>
std::vector<Eigen::Vector3d> boost_charge(const Bundle<Fs...>& data,
                                          int spline_degree = default_spline_degree) {
  return detail::charges::each(poincare_charges(data, spline_degree),
                               &PoincareCharges::boost_charge);
}

/// The angular momentum about the centre of mass, in the rest frame, over the rest mass squared.
template <Field... Fs>
std::vector<Eigen::Vector3d> dimensionless_spin(const Bundle<Fs...>& data,
                                                int spline_degree = default_spline_degree) {
  return detail::charges::each(poincare_charges(data, spline_degree),
                               &PoincareCharges::dimensionless_spin);
}

}  // namespace bms
