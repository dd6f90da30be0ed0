// Studies as a researcher first writes them, on data whose answers are known in closed form.
#include <doctest/doctest.h>

#include <algorithm>
#include <numbers>
#include <sstream>

#include "bms/bms.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

/// A (2, 2) wave with a Gaussian envelope, and `odd` times as much in (3, 3).
Waveform<Strain> study_burst(double odd) {
  const auto t = times_of(linspace(-100.0, 120.0, 1101));
  const auto wave = 0.3 * exp(-t * t / 400 - Complex(0, 0.4) * t);
  return Waveform<Strain>(
      band_limit(wave * (unit_mode<-2>(2, 2) + odd * unit_mode<-2>(3, 3)) +
                     conj(wave) * (unit_mode<-2>(2, -2) - odd * unit_mode<-2>(3, -3)),
                 6));
}

/// The integral over time of the squared rate of that wave.
const double burst_power = 0.09 * std::sqrt(200 * std::numbers::pi) * (0.16 + 1.0 / 400);

}  // namespace

TEST_CASE("the recoil of a burst is that of the sum over its modes") {
  const Waveform<Strain> h = study_burst(0.2);

  const double radiated = integral(energy_flux(h)).back();
  const Eigen::Vector3d kick = -integral(momentum_flux(h)).back() / (1 - radiated);
  const Waveform<Strain> ringdown =
      time_window(h | translation(peak_time(h)) | lorentz_boost(kick), 0, 100);

  CHECK(radiated ==
        doctest::Approx(2 * 1.04 * burst_power / (16 * std::numbers::pi)).epsilon(1e-8));
  // Ruiz et al., arXiv:0707.4654: the coefficient b(3, -2) = sqrt(30 / 7) / 6 joins the two modes.
  const double momentum = 2 * 0.2 * burst_power * std::sqrt(30.0 / 7) / 6 / (8 * std::numbers::pi);
  CHECK(kick.norm() * (1 - radiated) == doctest::Approx(momentum).epsilon(1e-8));
  CHECK(norm(ringdown).front() == doctest::Approx(0.3 * std::sqrt(2.08)).epsilon(1e-3));
}

TEST_CASE("a turn about z moves a (2, 2) wave by a known fraction") {
  const Waveform<Strain> h = study_burst(0);
  const auto g = rotation({0.0, 0.0, 1.0}, 0.3);
  const auto k = rotation({0.0, 0.0, 1.0}, -0.2);
  const Waveform<Strain>& a = h;
  const Waveform<Strain> b = 3 * h;

  const double moved = std::ranges::max(norm((h | g) - h));
  const double apart = std::ranges::max(norm((h | g) - (h | k)));
  const Waveform<Strain> total = (h + null_memory(h)) | g;
  const Waveform<Strain> mean_of_two = (a + b) / 2;
  const Waveform<News> news(dot(h | g));

  CHECK(moved == doctest::Approx(0.6 * std::sqrt(2.0) * std::sin(0.3)).epsilon(1e-12));
  CHECK(apart == doctest::Approx(0.6 * std::sqrt(2.0) * std::sin(0.5)).epsilon(1e-12));
  CHECK(std::abs(total.back()(2, 0) - burst_power * std::sqrt(30 / std::numbers::pi) / 42) < 1e-9);
  CHECK(std::abs(mean_of_two(500, 2, 2) - 0.6) < 1e-14);
  CHECK(std::abs(news(500, 2, 2) - Complex(0, -0.12) * std::polar(1.0, 0.6)) < 1e-9);
}

TEST_CASE("memory is the supertranslation between two vacua") {
  const Waveform<Strain> h = study_burst(0) + null_memory(study_burst(0));

  const Waveform<Shear> sigma(conj(h) / 2);
  const Modes<0> potential = pow<-2>(eth)(sigma.back() - sigma.front());
  const Modes<0> alpha = real(potential);
  std::ostringstream out;
  out << alpha << power_spectrum(alpha)[2] << mean(alpha) << dipole(alpha) << norm(imag(potential));

  CHECK(std::abs(alpha(2, 0) - burst_power * std::sqrt(30 / std::numbers::pi / 24) / 42) < 1e-9);
  CHECK(norm(imag(potential)) < 1e-10);
  CHECK(norm((sigma | supertranslation(alpha)).back()) < 1e-9);
}

TEST_CASE("a moving black hole has the momentum and the supermomentum of its frame") {
  const Eigen::Vector3d v(0.2, 0.0, -0.1);
  const Rotor L = boost_rotor(v) * exp(0.3 * basis::yx);

  const BondiData hole = kerr(linspace(-10.0, 10.0, 101), 1.0, {0.0, 0.0, 0.7}, 16);
  const FourVector p = to_four_vector(four_momentum(hole | lorentz(L)).front());
  const auto psi = supermomentum(hole | lorentz_boost(v), Supermomentum::moreschi);

  const FourVector expected = sandwich(~L, basis::t);
  for (const double gap : {p[basis::t] - expected[basis::t], p[basis::x] - expected[basis::x],
                           p[basis::y] - expected[basis::y], p[basis::z] - expected[basis::z]}) {
    CHECK(std::abs(gap) < 1e-10);
  }
  const double k = (1 + v.z()) / std::sqrt(1 - v.squaredNorm());  // At the new north pole.
  CHECK(std::abs(evaluate(psi.front(), 0.0, 0.0) + std::pow(k, -3)) < 1e-9);
  CHECK((angular_momentum(AnyBundle(hole)).back() - Eigen::Vector3d(0, 0, 0.7)).norm() < 1e-14);
}

TEST_CASE("a strain from psi4 at a finite radius has no flux, and its memory no sign record") {
  Waveform<Psi4> psi4 = psi4_of(study_burst(0));
  psi4.metadata().radius_scaled_out = false;
  CHECK_THROWS_AS(energy_flux(Waveform<Strain>(-integral(integral(psi4)))), InvalidArgument);
  Waveform<Strain> old = study_burst(0);
  old.metadata().sign_unconfirmed = true;
  CHECK(Waveform<Strain>(old + null_memory(old)).metadata().sign_unconfirmed);
}
