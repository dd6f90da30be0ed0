#include <doctest/doctest.h>

#include <cmath>
#include <type_traits>

#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "support/elements.hpp"
#include "support/random_modes.hpp"

using namespace bms;

TEST_CASE("a function of weight 1 moves as a supertranslation does under conjugation") {
  const Modes<0> alpha = testing::RandomElements(1).real_modes(4, 0.1);
  const Modes<0> aspect = testing::RandomElements(2).real_modes(6, 1.0);

  const auto g = lorentz_boost({0.0, 0.3, 0.0}) * rotation({1.0, 0.0, 0.0}, 0.4);
  const Grid grid = Grid::gauss_legendre(40);
  const Modes<0> beta = to_modes(on_grid(with_weight<1>(alpha) | g, grid), 8);
  const GridValues<0> mixed =
      on_grid(with_weight<-3>(aspect) | g, grid) * exp(on_grid(alpha, grid));

  CHECK(norm(beta - total_supertranslation(inverse(g) * supertranslation(alpha) * g, 8).value) <
        1e-13);
  const SpatialRotor point = grid.rotor(7, 11);
  const PointMap map = g.at(point);
  CHECK(std::abs(mixed(7, 11) - evaluate(aspect, map.rotor) / std::pow(map.k, 3) *
                                    std::exp(evaluate(alpha, point))) < 1e-12);
}

TEST_CASE("a constant of weight -3 takes the Doppler factor of a moving mass") {
  Modes<0> one(0);
  one += 1.0;
  const double theta = 0.7;
  const double k = (1 + 0.6 * std::cos(theta)) / 0.8;
  const auto seen = with_weight<-3>(-2.0 * one) | lorentz_boost({0.0, 0.0, 0.6});
  CHECK(std::abs(evaluate(seen, theta, 2.0) + 2 / std::pow(k, 3)) < 1e-14);
}

TEST_CASE("eth^2 takes weight 1 to weight -1, for chains and elements, joined in any way") {
  testing::RandomElements random(3);
  const Modes<0> alpha = random.real_modes(3, 1.0);
  const auto g = supertranslation(alpha) * lorentz_boost(random.vector(0.2));
  const auto h = rotation(random.rotor()) * translation(1.0) * lorentz_boost(random.vector(0.1));
  const Grid grid = Grid::gauss_legendre(30);
  const Modes<2> expected = eth(eth(to_modes(on_grid(with_weight<1>(alpha) | g * h, grid), 8)));

  const auto shear = with_weight<-1>(eth(eth(alpha)));
  static_assert(std::is_same_v<decltype((shear | g | h).element()), const decltype(g * h)&>);
  CHECK(norm(to_modes(on_grid(shear | g | h, grid), 8) - expected) < 1e-11);
  CHECK(norm(to_modes(on_grid(shear | BmsElement(g) | h, grid), 8) - expected) < 1e-11);
  CHECK(norm(to_modes(2.0 * conj(on_grid(shear | g | h, grid)), 8) - 2.0 * conj(expected)) < 1e-11);
  CHECK(norm(on_grid(shear, grid) - on_grid(eth(eth(alpha)), grid)) < 1e-12);
}

TEST_CASE("a weighted function owns its temporaries, and refuses a rotor that is not a unit one") {
  const auto made = [] {
    return with_weight<2>(testing::RandomElements(4).real_modes(2, 1.0)) | rotation({0, 0, 1}, 0.5);
  }();
  CHECK(std::abs(evaluate(made, 1.0, 0.25) -
                 evaluate(testing::RandomElements(4).real_modes(2, 1.0), 1.0, 0.75)) < 1e-14);
  CHECK_THROWS_AS(evaluate(made, quaternion(2, 0, 0, 0)), InvalidArgument);
}
