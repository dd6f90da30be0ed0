#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/sphere.hpp"
#include "support/fields.hpp"

using namespace bms;

namespace {

auto expression_of_temporaries(double scale) {
  const auto inner = scale * eth(testing::random_field<0>(3, 1));
  return to_modes(on_grid(inner * conj(inner), Grid::gauss_legendre(6))) +
         testing::random_field<0>(2, 2);
}

}  // namespace

TEST_CASE("an expression owns its temporaries, scalars and grids") {
  const auto kept = expression_of_temporaries(2.0);
  const Modes<1> raised = eth(testing::random_field<0>(3, 1));
  const Modes<0> expected = 4 * raised * conj(raised) + testing::random_field<0>(2, 2);
  CHECK(norm(kept - expected) < 1e-11);
}

TEST_CASE("an expression reads named fields when it is evaluated") {
  Modes<0> f(1);
  const auto twice = f + f;
  f = Modes<0>(3);
  f(3, 1) = 2.0;
  CHECK(evaluate(twice)(3, 1) == 4.0);
}

TEST_CASE("a field may be assigned an expression of itself") {
  const auto original = testing::random_field<0>(3, 5);
  Modes<0> f = original;
  f = conj(f);
  CHECK(f(3, 1) == -std::conj(original(3, -1)));
  CHECK(f(2, -2) == std::conj(original(2, 2)));
  f += conj(f);
  f /= 2;
  CHECK(norm(f - real(original)) < 1e-15);
  f *= f;
  f -= 1.0;
  CHECK(f.ell_max() == 6);
  CHECK(norm(f + 1 - real(original) * real(original)) < 1e-13);
}

TEST_CASE("a band limit cuts inside a longer sum, and pads with zeros") {
  const auto f = testing::random_field<1>(5, 6);
  const Modes<1> sum = band_limit(f, 2) + band_limit(f, 7);
  CHECK(sum.ell_max() == 7);
  CHECK(sum(2, 1) == 2.0 * f(2, 1));
  CHECK(sum(3, 1) == f(3, 1));
  CHECK(sum(6, 0) == 0.0);
  CHECK_THROWS_AS(band_limit(f, 0), InvalidArgument);
}

TEST_CASE("a product past the limit of l is refused") {
  Modes<0> f(300);
  f(0, 0) = 1.0;
  CHECK_THROWS_AS(evaluate(f * f), LimitExceeded);
  CHECK_THROWS_AS(norm(eth(f * f)), LimitExceeded);
}

TEST_CASE("functions of grid values have their known integrals") {
  const Grid grid = Grid::gauss_legendre(24);
  const GridValues<0> z(grid, [](double theta, double /*phi*/) { return std::cos(theta); });
  const GridValues<0> one = 1 + 0 * z;
  const auto mean = [&](const auto& f) { return inner_product(one, f) / (4 * std::numbers::pi); };
  CHECK(std::abs(mean(exp(z)) - std::sinh(1.0)) < 1e-14);
  CHECK(std::abs(mean(1 / (2 + z)) - std::log(3.0) / 2) < 1e-14);
  CHECK(std::abs(mean(pow(1 - 0.3 * z, -2)) - 1 / 0.91) < 1e-14);
  CHECK(norm(log(exp(z)) - z) < 1e-14);
  CHECK(norm(sqrt(z * z) - abs(z)) < 1e-14);
  CHECK(norm(sin(z) / cos(z) - tan(z)) < 1e-14);
  CHECK(norm(sinh(z) / cosh(z) - tanh(z)) < 1e-14);
  CHECK(norm(imag(exp(Complex(0, 1) * z)) - sin(z)) < 1e-14);
  CHECK(std::abs(evaluate(to_modes(z, 1))(1, 0) - std::sqrt(4 * std::numbers::pi / 3)) < 1e-14);
}

TEST_CASE("grid values are the function at the grid's rotors") {
  const auto f = testing::random_field<-2>(4, 7);
  for (const Grid& grid : {Grid::gauss_legendre(4), Grid::equiangular(4)}) {
    const GridValues<2> values = conj(on_grid(f, grid));
    CHECK(std::abs(values(1, 3) - std::conj(evaluate(f, grid.rotor(1, 3)))) < 1e-13);
    CHECK(norm(to_modes(values) - conj(f)) < 1e-13);
    CHECK(std::abs(norm(values) - norm(f)) < 1e-13);
  }
}

TEST_CASE("grids that differ, or are too coarse, are refused") {
  const GridValues<0> coarse(Grid::gauss_legendre(2)), fine(Grid::gauss_legendre(3));
  CHECK_THROWS_AS(evaluate(coarse + fine), InvalidArgument);
  CHECK_THROWS_AS(inner_product(coarse, fine), InvalidArgument);
  CHECK_THROWS_AS(evaluate(to_modes(coarse, 3)), InvalidArgument);
  CHECK_THROWS_AS(coarse(3, 0), InvalidArgument);
  CHECK_THROWS_AS(evaluate(Modes<0>(1), quaternion(2, 0, 0, 0)), InvalidArgument);
}
