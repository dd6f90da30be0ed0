#include "bms/charges/charges.hpp"

#include <algorithm>
#include <cmath>

#include "bms/core/error.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/squared_modulus.hpp"
#include "bms/waveform/series_calculus.hpp"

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

void detail::check_radius_free(const FieldInfo& field, const Metadata& metadata) {
  if (metadata.radius_scaled_out) return;
  fail<InvalidArgument>(field.name,
                        " still falls off with the radius; multiply by its leading power of r, and "
                        "set radius_scaled_out in its metadata");
}

void detail::check_bondi_field(const AnyWaveformView& field) {
  if (field.convention() != Convention::moreschi_boyle) {
    fail<InvalidArgument>("the bundle's ", field.field().name,
                          " was replaced by one in another convention; "
                          "assemble a new bundle, which converts it");
  }
  check_radius_free(field.field(), field.metadata());
}

namespace detail::charges {
namespace {

auto bondi_sachs(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma, int degree) {
  return psi2 + sigma * dot(conj(sigma), degree);
}

auto vector_aspect(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma) {
  return psi1 + sigma * eth(conj(sigma));
}

// The aspect is a vector field. Its curl holds the charges of rotations, and its divergence those
// of boosts.
Series<Eigen::Vector3cd> lorentz_charges(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma) {
  return dipole(ethbar(vector_aspect(psi1, sigma) + eth(squared_modulus(sigma)) / 2));
}

}  // namespace

TimeSeries<0> mass_aspect(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                          std::optional<int> ell_max, int degree) {
  return band_limit(-real(bondi_sachs(psi2, sigma, degree)),
                    ell_max.value_or(std::max(psi2.ell_max(), sigma.ell_max())));
}

TimeSeries<1> angular_momentum_aspect(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma,
                                      std::optional<int> ell_max) {
  return band_limit(vector_aspect(psi1, sigma),
                    ell_max.value_or(std::max(psi1.ell_max(), sigma.ell_max())));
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

Series<Eigen::Vector4d> four_momentum(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma,
                                      int degree) {
  const TimeSeries<0> m = mass_aspect(psi2, sigma, 1, degree);
  return combine(
      [](Complex energy, const Eigen::Vector3cd& p) {
        return Eigen::Vector4d(energy.real(), p.x().real(), p.y().real(), p.z().real());
      },
      mean(m), dipole(m));
}

Series<double> rest_mass(const TimeSeries<0>& psi2, const TimeSeries<2>& sigma, int degree) {
  return combine(
      [](double time, const Eigen::Vector4d& p) {
        return PoincareCharges{time, p}.rest_mass();
      },
      times_of(psi2), four_momentum(psi2, sigma, degree));
}

Series<Eigen::Vector3d> angular_momentum(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma) {
  return imag(dipole(ethbar(vector_aspect(psi1, sigma))));
}

Series<Eigen::Vector3d> center_of_mass(const TimeSeries<1>& psi1, const TimeSeries<2>& sigma) {
  return real(lorentz_charges(psi1, sigma));
}

Series<PoincareCharges> poincare(const TimeSeries<1>& psi1, const TimeSeries<0>& psi2,
                                 const TimeSeries<2>& sigma, int degree) {
  return combine(
      [](double time, const Eigen::Vector4d& p, const Eigen::Vector3cd& g_plus_i_j) {
        return PoincareCharges{time, p, g_plus_i_j.imag(), g_plus_i_j.real()};
      },
      times_of(sigma), four_momentum(psi2, sigma, degree), lorentz_charges(psi1, sigma));
}

}  // namespace detail::charges
}  // namespace bms
