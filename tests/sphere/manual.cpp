// The code shown in docs/sphere.md.
#include <doctest/doctest.h>

#include <cmath>

#include "bms/sphere.hpp"

using namespace bms;

TEST_CASE("the manual's expressions of modes give what it says") {
  Modes<0> alpha(4);  // spin weight 0, l <= 4, all zero
  alpha(2, 0) = 0.1;

  const Modes<2> shear = eth(eth(alpha));
  const Modes<0> power = band_limit(shear * conj(shear), 6);
  const Complex on_equator = evaluate(power, std::acos(0.0), 0.0);  // theta, phi

  const auto values = exp(on_grid(alpha, Grid::gauss_legendre(16)));
  const Modes<0> factor = to_modes(values, 12);

  CHECK(std::abs(on_equator - 0.06 * 15 / (32 * std::acos(-1.0))) < 1e-15);
  CHECK(std::abs(evaluate(factor, 1.0, 2.0) - std::exp(evaluate(alpha, 1.0, 2.0))) < 1e-11);

  constexpr auto laplacian = eth * ethbar + ethbar * eth;
  const Modes<0> potential = inverse(laplacian)(alpha);  // alpha(2, 0) / -6
  const Modes<0> recovered = pow<-2>(eth)(shear);        // alpha, without l <= 1

  CHECK(norm(-6 * potential - alpha) < 1e-15);
  CHECK(norm(recovered - alpha) < 1e-15);
}
