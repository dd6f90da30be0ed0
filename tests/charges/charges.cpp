#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/charges/bianchi.hpp"
#include "bms/charges/charges.hpp"
#include "bms/charges/fluxes.hpp"
#include "bms/core/error.hpp"
#include "bms/sphere.hpp"
#include "support/radiating.hpp"

using namespace bms;
using Eigen::Vector3d;
using Eigen::Vector4d;

namespace {

const BondiData& radiating_data() {
  static const BondiData data = testing::radiating(testing::wavy_times(-10, 20, 301));
  return data;
}

Waveform<Strain> strain_of(const BondiData& data) {
  return Waveform<Strain>(2 * conj(get<Shear>(data)));
}

/// The largest |charge(u) - charge(first) + integral of the flux|, for one component.
template <class Charge, class Flux>
double imbalance(const std::vector<double>& times, Charge charge, Flux flux) {
  TimeSeries<0> held(times, 0), rate(times, 0);
  for (std::size_t i = 0; i < times.size(); ++i) {
    held(i, 0, 0) = charge(i) - charge(0);
    rate(i, 0, 0) = flux(i);
  }
  REQUIRE(std::ranges::max(norm(held)) > 1e-6);
  return std::ranges::max(norm(held + integral(rate)));
}

}  // namespace

TEST_CASE("Kerr's modes give its mass and angular momentum") {
  const double mass = 2, spin = 1.2;
  const auto times = testing::wavy_times(0, 10, 8);
  Bundle data(Waveform<Psi1>(times, 1), Waveform<Psi2>(times, 0), Waveform<Shear>(times, 2));
  get<Psi2>(data).mode(0, 0).fill(-mass * std::sqrt(4 * std::numbers::pi));
  get<Psi1>(data).mode(1, 0).fill(Complex(0, -spin * std::sqrt(12 * std::numbers::pi)));
  CHECK((four_momentum(data)[3] - Vector4d(mass, 0, 0, 0)).norm() < 1e-14);
  CHECK(std::abs(rest_mass(data)[3] - mass) < 1e-14);
  CHECK((angular_momentum(data)[3] - Vector3d(0, 0, spin)).norm() < 1e-14);
  CHECK((dimensionless_spin(data)[3] - Vector3d(0, 0, 0.3)).norm() < 1e-14);
  CHECK(center_of_mass_charge(data)[3].norm() < 1e-14);
  CHECK(boost_charge(data)[3].norm() < 1e-14);

  const BondiData made = kerr(times, mass, {0, 0, spin});
  CHECK(norm(get<Psi1>(made) - get<Psi1>(data))[3] < 1e-14);
  CHECK(norm(get<Psi2>(made) - get<Psi2>(data))[3] < 1e-14);
}

TEST_CASE("Kerr with any axis is stationary and of type D") {
  const Vector3d j(0.3, -0.5, 0.2);
  const BondiData data = kerr(testing::wavy_times(0, 10, 12), 1.5, j, 4);
  CHECK(get<Psi0>(data).ell_max() == 4);
  CHECK((angular_momentum(data)[5] - j).norm() < 1e-14);
  CHECK(bianchi_residuals(data).largest() < 1e-12);
  CHECK(norm(3 * get<Psi0>(data) * get<Psi2>(data) - 2 * get<Psi1>(data) * get<Psi1>(data))[5] <
        1e-13);
  CHECK_THROWS_AS(kerr({0.0}, -1, j), InvalidArgument);
}

TEST_CASE("data made from a shear obey the Bianchi identities, and altered data do not") {
  BondiData data = radiating_data();
  CHECK(get<Psi0>(data).ell_max() == 9);
  CHECK(norm(get<Psi1>(data).slice(0) - 0.3 * testing::random_field<1>(2, 13)) < 1e-15);
  CHECK(bianchi_residuals(data, 7).largest() < 1e-9);
  get<Psi2>(data) += Complex(0, 1e-3);
  const BianchiResiduals residuals = bianchi_residuals(data, 7);
  CHECK(norm(residuals.mass_aspect)[9] == doctest::Approx(1e-3 * std::sqrt(4 * std::numbers::pi)));
  CHECK(norm(residuals.psi0)[9] > 1e-5);
  CHECK(norm(residuals.psi2)[9] < 1e-9);
  get<Psi3>(data)(7, 2, 1) = NAN;
  CHECK(std::isnan(bianchi_residuals(data).largest()));

  const BondiData cut = bondi_data(get<Shear>(data), {}, 4, 7);
  CHECK(get<Psi0>(cut).ell_max() == 4);
  CHECK(bianchi_residuals(cut, 7).largest() < 1e-9);
}

TEST_CASE("the loss of energy, momentum and angular momentum balances each flux") {
  const BondiData& data = radiating_data();
  const auto h = strain_of(data);
  const auto p = four_momentum(data);
  const auto j = angular_momentum(data);
  const auto power = energy_flux(h);
  const auto force = momentum_flux(h);
  const auto torque = angular_momentum_flux(h);
  using std::size_t;
  CHECK(imbalance(
            h.times(), [&](size_t i) { return p[i][0]; }, [&](size_t i) { return power[i]; }) <
        1e-11);
  for (int k = 0; k < 3; ++k) {
    CHECK(imbalance(
              h.times(), [&](size_t i) { return p[i][k + 1]; },
              [&](size_t i) { return force[i][k]; }) < 1e-11);
    CHECK(imbalance(
              h.times(), [&](size_t i) { return j[i][k]; },
              [&](size_t i) { return torque[i][k]; }) < 1e-11);
  }
}

TEST_CASE("a circular binary's fluxes and memory have their closed forms") {
  const double amplitude = 0.2, orbital = 0.05;
  const auto times = testing::wavy_times(0, 30, 200);
  Waveform<Strain> h(times, 4, Convention::sxs);
  for (std::size_t i = 0; i < times.size(); ++i) {
    h(i, 2, 2) = std::polar(amplitude, -2 * orbital * times[i]);
    h(i, 2, -2) = std::conj(h(i, 2, 2));
  }
  const double power = 2 * std::pow(2 * orbital * amplitude, 2) / (16 * std::numbers::pi);
  CHECK(std::abs(energy_flux(h)[100] / power - 1) < 1e-10);
  CHECK(momentum_flux(h)[100].norm() < 1e-10 * power);
  CHECK((angular_momentum_flux(h)[100] / power - Vector3d(0, 0, 1 / orbital)).norm() < 1e-9);

  // h_plus = E sin^2(theta) (17 + cos^2(theta)) / 24 for the radiated energy E, with no h_cross.
  const Waveform<Strain> memory = null_memory(h);
  const double cosine = std::cos(1.1);
  const double expected = power * 30 * (1 - cosine * cosine) * (17 + cosine * cosine) / 24;
  Modes<-2> axisymmetric(4);
  for (const int ell : {2, 3, 4}) axisymmetric(ell, 0) = memory(199, ell, 0);
  CHECK(std::abs(evaluate(axisymmetric, 1.1, 0.3) / expected - 1.0) < 1e-9);
  CHECK(memory.convention() == Convention::sxs);
}

TEST_CASE("the supermomenta differ as their definitions say") {
  const BondiData& data = radiating_data();
  const auto of = [&](Supermomentum definition) { return supermomentum(data, definition); };
  const auto moreschi = of(Supermomentum::moreschi);
  const auto geroch = of(Supermomentum::geroch);
  const auto winicour = of(Supermomentum::geroch_winicour);
  const auto rate = testing::oscillating(testing::radiating_shear(), data.times(), 1);
  CHECK(std::ranges::max(norm(dot(moreschi) - rate * conj(rate))) < 1e-8);
  CHECK(norm(imag(moreschi))[150] < 1e-11);
  CHECK(norm(imag(winicour))[150] < 1e-11);
  CHECK(norm(geroch + mass_aspect(data))[150] < 1e-11);
  CHECK(norm(moreschi + winicour - 2 * geroch)[150] < 1e-13);
  CHECK(norm(real(of(Supermomentum::bondi_sachs)) - geroch)[150] < 1e-11);
  CHECK(mass_aspect(data, 3).ell_max() == 3);
}

TEST_CASE("a bundle with the strain, in the SXS convention, has the same charges") {
  const BondiData& data = radiating_data();
  const Bundle other(in_convention(get<Psi1>(data), Convention::sxs),
                     in_convention(get<Psi2>(data), Convention::sxs),
                     in_convention(strain_of(data), Convention::sxs));
  const PoincareCharges charges = poincare_charges(other)[200];
  CHECK((charges.four_momentum - four_momentum(data)[200]).norm() < 1e-14);
  CHECK((charges.angular_momentum - angular_momentum(data)[200]).norm() < 1e-14);
  CHECK((charges.center_of_mass_charge - center_of_mass_charge(data)[200]).norm() < 1e-14);
}

TEST_CASE("data without a rest frame, or with a NaN, are refused") {
  BondiData data = kerr(testing::wavy_times(0, 10, 8), 1, {0, 0, 0});
  get<Psi2>(data) *= -1;
  CHECK_THROWS_AS(rest_mass(data), InvalidArgument);
  CHECK_THROWS_AS(dimensionless_spin(data), InvalidArgument);
  get<Shear>(data)(2, 2, 0) = NAN;
  CHECK_THROWS_AS(bondi_data(get<Shear>(data), {}), InvalidArgument);
}

TEST_CASE("fields in another normalisation are refused") {
  BondiData data = kerr(testing::wavy_times(0, 10, 8), 1, {0, 0, 0});
  get<Psi1>(data) = in_convention(get<Psi1>(data), Convention::sxs);
  CHECK_THROWS_AS(angular_momentum(data), InvalidArgument);
  auto h = strain_of(data);
  h.metadata().radius_scaled_out = false;
  CHECK_THROWS_AS(energy_flux(h), InvalidArgument);
}
