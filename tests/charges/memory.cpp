// The terms of the balance laws, and the addition and removal of the memory.
#include "bms/charges/memory.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/charges/charges.hpp"
#include "bms/group.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/simple_fields.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/series_scaling.hpp"
#include "support/radiating.hpp"

namespace bms::testing {
namespace {

double highest_norm(const TimeSeries<-2>& f) { return std::ranges::max(norm(f)); }

Waveform<Strain> circular_wave(double amplitude, double omega) {
  const auto wave = amplitude * exp(Complex(0, -omega) * times_of(linspace(0, 100, 401)));
  return Waveform<Strain>(
      band_limit(wave * unit_mode<-2>(2, 2) + conj(wave) * unit_mode<-2>(2, -2), 4));
}

TEST_CASE("the memory of a circular wave grows linearly from its start, in (2, 0) and (4, 0)") {
  using std::numbers::pi;
  const Waveform<Strain> h = add_memory(circular_wave(0.3, 0.1), 20.1);
  for (const std::size_t i : {0, 200, 400}) {
    const double growth = 0.03 * 0.03 * (h.times()[i] - 20.1);
    CHECK(std::abs(h(i, 2, 0) - growth * std::sqrt(30 / pi) / 42) < 1e-12);
    CHECK(std::abs(h(i, 4, 0) - growth / (252 * std::sqrt(10 * pi))) < 1e-12);
  }
}

TEST_CASE("the memory is added once, and removed exactly") {
  const Waveform<Strain> bare = circular_wave(0.4, 0.4);
  const Waveform<Strain> h = add_memory(bare, 30);
  CHECK(h.metadata().has_memory == true);
  CHECK_THROWS_WITH_AS(add_memory(h), doctest::Contains("already"), InvalidArgument);
  CHECK_THROWS_AS(add_memory(h | rotation({0, 1, 0}, 0.3)), InvalidArgument);

  const Waveform<Strain> back = remove_memory(h, 30);
  CHECK(highest_norm(h - bare) > 0.1);
  CHECK(highest_norm(back - bare) < 1e-13);
  CHECK_THROWS_WITH_AS(remove_memory(back), doctest::Contains("no memory"), InvalidArgument);
  CHECK(highest_norm(add_memory(back, 30) - h) < 1e-13);

  CHECK_THROWS_WITH_AS(add_memory(bare, 101), doctest::Contains("0 to 100"), InsufficientData);
  CHECK_THROWS_AS(remove_memory(circular_wave(400, 0.4)), NoConvergence);
}

TEST_CASE("a solution's strain is its four terms, plus its first supermomentum") {
  const BondiData data = radiating(linspace(0, 4, 41));
  const Waveform<Strain> h = strain_of(get<Shear>(data));
  const MemoryTerms j = memory_terms(data, 7);
  const auto potential = inverse(eth * eth);

  const TimeSeries<0> w = supermomentum(data, Supermomentum::bondi_sachs, 3, 7);
  CHECK(highest_norm(j.mass_aspect + 2 * potential(real(w))) < 1e-14);
  CHECK(highest_norm(j.angular_momentum_aspect + j.angular_momentum_flux +
                     Complex(0, 2) * potential(imag(w))) < 1e-14);
  CHECK(highest_norm(j.angular_momentum_flux) > 1e-6);

  const Modes<0> first = supermomentum(data, Supermomentum::moreschi, 3, 7).front();
  CHECK(highest_norm(h - j.mass_aspect - j.energy_flux - j.angular_momentum_aspect -
                     j.angular_momentum_flux - 2 * potential(first)) < 1e-12);
  CHECK(highest_norm(balance_residual(data, 7)) < 1e-12);
  CHECK(highest_norm(balance_residual(data | rotation({1, 0, 0}, 0.4), 7)) < 1e-12);
}

TEST_CASE("the residual of the balance law is an offset that the strain should not have") {
  const BondiData data = radiating(linspace(0, 4, 41));
  const auto drift = 1e-3 * times_of(data) * unit_mode<0>(2, 0);
  const Bundle wrong(Waveform<Psi2>(get<Psi2>(data) + drift), get<Shear>(data));
  // eth^2 takes the harmonic (2, 0) to sqrt(6) times its like.
  CHECK(std::abs(balance_residual(wrong, 7)(40, 2, 0) - 8e-3 / std::sqrt(6.0)) < 1e-12);
}

}  // namespace
}  // namespace bms::testing
