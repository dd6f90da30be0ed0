// Section V of the paper: where the power of one mode of psi4, of frequency 0.3, goes at u' = 0.
#include <doctest/doctest.h>

#include <cmath>
#include <numbers>
#include <vector>

#include "bms/group.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/sphere/harmonics.hpp"
#include "bms/transform.hpp"
#include "support/tones.hpp"

using namespace bms;

namespace {

/// One row of modes.
Waveform<Psi4> coupled(int ell, const BmsElement& g) {
  Waveform<Psi4> wave(testing::even_times(-2, 2, 0.05), 8);
  for (std::size_t i = 0; i < wave.size(); ++i) {
    wave(i, ell, 2) = std::polar(1.0, 0.3 * wave.times()[i]);
  }
  return transform(wave, g, {.tolerance = 1e-13, .times = std::vector{0.0}}).data;
}

/// The largest difference from the sum over j of (i omega alpha)^j / j! times the harmonic. The
/// paper prints the opposite sign, but psi4'(u') = psi4(u' + alpha).
double miss_of_taylor_series(int ell, const BmsElement& g, const auto& alpha) {
  const GridValues<-2> series(Grid::gauss_legendre(20), [&](double theta, double phi) {
    Complex term = harmonic(-2, ell, 2, spherical_rotor(theta, phi));
    Complex sum = 0;
    for (int j = 1; j <= 9; ++j) {
      sum += term;
      term *= Complex(0, 0.3 * alpha(theta, phi) / j);
    }
    return sum;
  });
  const Modes<-2> expected = to_modes(series, 8);
  const Waveform<Psi4> seen = coupled(ell, g);
  double miss = 0;
  for (std::size_t i = 0; i < seen.data().size(); ++i) {
    const double difference = abs(seen.data()[i] - expected.data()[i]);
    if (!(difference <= miss)) miss = difference;
  }
  return miss;
}

}  // namespace

TEST_CASE("the four largest couplings match closed forms to all six digits") {
  struct Coupling {
    int ell;
    int m;
    double amplitude;
  };
  const auto check = [](int ell, const BmsElement& g, const std::vector<Coupling>& largest) {
    CAPTURE(ell);
    CAPTURE(g);
    Waveform<Psi4> seen = coupled(ell, g);
    for (const Coupling& mode : largest) {
      const double last_digit = std::pow(10.0, std::floor(std::log10(mode.amplitude)) - 5);
      CHECK(std::abs(abs(seen(0, mode.ell, mode.m)) - mode.amplitude) <= 0.5 * last_digit);
      seen(0, mode.ell, mode.m) = 0;
    }
    for (const Complex other : seen.data()) REQUIRE(abs(other) < largest.back().amplitude);
  };
  // alpha = -dx.n
  const BmsElement shift_x = translation(0, {-0.1, 0, 0});
  const BmsElement shift_z = translation(0, {0, 0, -0.1});
  const BmsElement boost_x = lorentz_boost({0.01, 0, 0});
  const BmsElement boost_z = lorentz_boost({0, 0, 0.01});
  check(2, shift_x, {{2, 2, 0.999893}, {3, 3, 0.0103502}, {2, 1, 0.00999920}, {3, 1, 0.00267261}});
  check(4, shift_x, {{4, 2, 0.999856}, {5, 3, 0.0103388}, {3, 1, 0.00896336}, {4, 1, 0.00636345}});
  check(2, shift_z, {{2, 2, 0.999964}, {3, 2, 0.00845123}, {4, 2, 4.79141e-5}, {5, 2, 2.02254e-7}});
  check(4, shift_z, {{4, 2, 0.999856}, {5, 2, 0.0126625}, {3, 2, 0.0113382}, {6, 2, 8.47132e-5}});
  check(2, boost_x, {{2, 2, 0.999990}, {3, 3, 0.0172516}, {2, 1, 0.00666687}, {3, 1, 0.00445413}});
  check(4, boost_x, {{4, 2, 0.999807}, {5, 3, 0.0241230}, {5, 1, 0.0111660}, {3, 1, 0.00597591}});
  check(2, boost_z, {{2, 2, 0.986735}, {3, 2, 0.0139457}, {4, 2, 1.58450e-4}, {5, 2, 1.56274e-6}});
  check(4, boost_z, {{4, 2, 0.995736}, {5, 2, 0.0294450}, {3, 2, 0.00751860}, {6, 2, 5.25571e-4}});
}

TEST_CASE("translations and a supertranslation agree with the Taylor series in every mode") {
  const auto along_x = [](double theta, double phi) {
    return 0.1 * std::sin(theta) * std::cos(phi);
  };
  const auto along_z = [](double theta, double) { return 0.1 * std::cos(theta); };
  const auto quadrupole = [](double theta, double) {
    return 0.1 * std::sqrt(5 / (16 * std::numbers::pi)) * (3 * std::pow(std::cos(theta), 2) - 1);
  };
  Modes<0> alpha(2);
  alpha(2, 0) = 0.1;
  for (const int ell : {2, 4}) {
    CHECK(miss_of_taylor_series(ell, translation(0, {-0.1, 0, 0}), along_x) < 1e-13);
    CHECK(miss_of_taylor_series(ell, translation(0, {0, 0, -0.1}), along_z) < 1e-13);
    CHECK(miss_of_taylor_series(ell, supertranslation(alpha), quadrupole) < 1e-13);
  }
}
