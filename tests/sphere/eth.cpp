#include "bms/sphere/eth.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "bms/sphere/field_reductions.hpp"
#include "support/fields.hpp"

using namespace bms;

TEST_CASE("eth and ethbar have the paper's normalisation") {
  Modes<0> alpha(4);
  alpha(2, 0) = 0.1;
  const Modes<2> shear = (eth * eth)(alpha);
  const Modes<0> laplacian = 2.0 * ethbar(eth(alpha));
  CHECK(std::abs(shear(2, 0) - 0.1 * std::sqrt(6.0)) < 1e-15);
  CHECK(std::abs(laplacian(2, 0) + 0.6) < 1e-15);
  CHECK(laplacian(0, 0) == 0.0);
}

TEST_CASE("a translation has no shear") {
  Modes<0> alpha(1);
  alpha(1, 0) = 1.0;
  const Modes<2> shear = eth(eth(alpha));
  REQUIRE(shear.ell_max() == 2);
  for (const Complex mode : shear.data()) CHECK(mode == 0.0);
}

TEST_CASE("eth defers to an operand that knows its own derivatives") {
  struct Symbol {
    int spin_weight;
    constexpr Symbol raised() const { return {spin_weight + 1}; }
    constexpr Symbol lowered() const { return {spin_weight - 1}; }
  };
  CHECK(eth(eth(Symbol{0})).spin_weight == 2);
  CHECK(ethbar(Symbol{0}).spin_weight == -1);
}

TEST_CASE("eth is the derivative along the tangent basis") {
  // eth f = -(d/dtheta + i / sin(theta) d/dphi - s cot(theta)) f / sqrt(2)
  const auto f = testing::random_field<1>(4, 1);
  const double theta = 0.9, phi = 0.4, step = 1e-5;
  const Complex by_theta =
      (evaluate(f, theta + step, phi) - evaluate(f, theta - step, phi)) / (2 * step);
  const Complex by_phi =
      (evaluate(f, theta, phi + step) - evaluate(f, theta, phi - step)) / (2 * step);
  const Complex rest =
      Complex(0, 1) * by_phi / std::sin(theta) - evaluate(f, theta, phi) / std::tan(theta);
  CHECK(std::abs(evaluate(eth(f), theta, phi) + (by_theta + rest) / std::sqrt(2.0)) < 1e-8);
  CHECK(std::abs(evaluate(ethbar(f), theta, phi) + (by_theta - rest) / std::sqrt(2.0)) < 1e-8);
}

TEST_CASE("a composite operator has one factor for each l") {
  constexpr auto laplacian = eth * ethbar + ethbar * eth;
  constexpr auto quartic = pow<2>(eth) * pow<2>(ethbar);
  static_assert(laplacian.spin_shift == 0 && pow<-3>(eth).spin_shift == -3);
  for (int ell = 0; ell <= 20; ++ell) {
    CHECK(laplacian.factor(0, ell) == doctest::Approx(-ell * (ell + 1)).epsilon(1e-14));
    CHECK(quartic.factor(0, ell) ==
          doctest::Approx((ell - 1) * ell * (ell + 1) * (ell + 2) / 4.0).epsilon(1e-14));
    CHECK((laplacian * (laplacian + 2) / 4 - quartic).factor(0, ell) == 0);
    CHECK(pow<0>(eth).factor(0, ell) == 1);
  }
}

TEST_CASE("an inverse undoes its operator, and gives zero on the kernel") {
  const auto alpha = testing::random_field<0>(6, 2);
  const auto sigma = testing::random_field<2>(6, 3);
  CHECK(norm(pow<-2>(eth)(eth(eth(alpha))) - (alpha - band_limit(alpha, 1))) < 1e-14);
  CHECK(norm((eth * eth)(inverse(eth * eth)(sigma)) - sigma) < 1e-14);

  // At l = 2 the two terms cancel only to rounding.
  const auto helmholtz = ethbar * eth + 3;
  const Modes<0> solution = inverse(helmholtz)(alpha);
  CHECK(solution(2, 1) == 0.0);
  CHECK(std::abs(solution(3, 1) * -3.0 - alpha(3, 1)) < 1e-15);
}

TEST_CASE("conj turns eth into ethbar, and conjugates the multiples") {
  const auto f = testing::random_field<1>(5, 4);
  const Complex c(0.3, -2);
  const Modes<2> raised = (c * eth)(f);
  CHECK(norm(conj((c * eth)(f)) - conj(raised)) < 1e-13);
  CHECK(norm(conj(raised) - std::conj(c) * ethbar(conj(f))) < 1e-13);
}
