#include "bms/charges/charges.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "bms/core/error.hpp"
#include "charges/aspect_moments.hpp"

namespace bms {

Eigen::Vector3d PoincareCharges::boost_charge() const {
  return center_of_mass_charge - time * four_momentum.tail<3>();
}

double PoincareCharges::rest_mass() const {
  const double energy = four_momentum[0];
  const double momentum = four_momentum.tail<3>().norm();
  if (!(energy > momentum)) {
    detail::fail<InvalidArgument>("there is no rest frame at time ", time, ", where the energy is ",
                                  energy, " and the momentum ", momentum,
                                  "; check the sign and the convention of psi2");
  }
  return std::sqrt((energy - momentum) * (energy + momentum));
}

Eigen::Vector3d PoincareCharges::dimensionless_spin() const {
  const double mass = rest_mass();
  const double gamma = four_momentum[0] / mass;
  const Eigen::Vector3d v = four_momentum.tail<3>() / four_momentum[0];
  const Eigen::Vector3d& j = angular_momentum;
  return (gamma * (j + v.cross(center_of_mass_charge)) -
          gamma * gamma / (gamma + 1) * v.dot(j) * v) /
         (mass * mass);
}

namespace detail::charges {
namespace {

auto bondi_sachs(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma, int degree) {
  return psi2 + sigma * dot(conj(sigma), degree);
}

/// Up to l = 1, which is all that the charges use.
TimeSeries<1> angular_momentum_aspect(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma) {
  return band_limit(psi1 + sigma * eth(conj(sigma)), 1);
}

std::vector<Eigen::Vector3d> center_of_mass_from(const TimeSeries<1>& aspect,
                                                 const TimeSeries<2>& sigma) {
  return boost_moments(aspect + eth(sigma * conj(sigma)) / 2);
}

}  // namespace

TimeSeries<0> mass_aspect(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                          std::optional<int> ell_max, int degree) {
  return band_limit(-real(bondi_sachs(psi2, sigma, degree)),
                    ell_max.value_or(std::max(psi2.ell_max(), sigma.ell_max())));
}

TimeSeries<0> supermomentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                            Supermomentum definition, std::optional<int> ell_max, int degree) {
  const auto with = [&](const auto& f) -> TimeSeries<0> {
    return band_limit(bondi_sachs(psi2, sigma, degree) + f,
                      ell_max.value_or(std::max(psi2.ell_max(), sigma.ell_max())));
  };
  switch (definition) {
    case Supermomentum::bondi_sachs:
      return with(0.0);
    case Supermomentum::moreschi:
      return with(eth(eth(conj(sigma))));
    case Supermomentum::geroch:
      return with((eth(eth(conj(sigma))) - ethbar(ethbar(sigma))) / 2);
    case Supermomentum::geroch_winicour:
      return with(-ethbar(ethbar(sigma)));
  }
  fail<InvalidArgument>("there is no supermomentum numbered ", static_cast<int>(definition));
}

std::vector<Eigen::Vector4d> four_momentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                                           int degree) {
  return four_moments(mass_aspect(psi2, sigma, 1, degree));
}

std::vector<double> rest_mass(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma, int degree) {
  const auto momenta = four_momentum(psi2, sigma, degree);
  std::vector<double> masses(momenta.size());
  for (std::size_t i = 0; i < masses.size(); ++i) {
    masses[i] = PoincareCharges{psi2.times()[i], momenta[i]}.rest_mass();
  }
  return masses;
}

std::vector<Eigen::Vector3d> angular_momentum(const TimeSeries<1>& psi1,
                                              const TimeSeries<2>& sigma) {
  return rotation_moments(angular_momentum_aspect(psi1, sigma));
}

std::vector<Eigen::Vector3d> center_of_mass(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma) {
  return center_of_mass_from(angular_momentum_aspect(psi1, sigma), sigma);
}

std::vector<PoincareCharges> poincare(const TimeSeries<1>& psi1, const TimeSeries<0>& psi2,
                                      const TimeSeries<2>& sigma, int degree) {
  const TimeSeries<1> aspect = angular_momentum_aspect(psi1, sigma);
  const auto p = four_momentum(psi2, sigma, degree);
  const auto j = rotation_moments(aspect);
  const auto g = center_of_mass_from(aspect, sigma);
  std::vector<PoincareCharges> all(p.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = {sigma.times()[i], p[i], j[i], g[i]};
  return all;
}

std::vector<Eigen::Vector3d> each(const std::vector<PoincareCharges>& charges,
                                  Eigen::Vector3d (PoincareCharges::*part)() const) {
  std::vector<Eigen::Vector3d> parts;
  parts.reserve(charges.size());
  for (const PoincareCharges& one : charges) parts.push_back((one.*part)());
  return parts;
}

}  // namespace detail::charges
}  // namespace bms
