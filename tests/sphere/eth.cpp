#include "bms/sphere/eth.hpp"

#include <doctest/doctest.h>

#include <cmath>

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
