// The code that docs/algebra.md shows.
#include <doctest/doctest.h>

#include <cmath>

#include "bms/algebra.hpp"

TEST_CASE("the manual's rotors boost and turn as it says") {
  using namespace bms;
  using basis::t, basis::x, basis::y;
  const SpatialRotor turn = exp(0.25 * (y ^ x));  // 0.5 rad about z
  const BoostRotor kick = exp(-0.05 * (x ^ t));   // rapidity 0.1 along x
  const Rotor frame = turn * kick;
  const FourVector u = sandwich(frame, t);  // or grade<1>(frame * t * ~frame)
  const double gamma = u[t];

  CHECK(gamma == doctest::Approx(std::cosh(0.1)));
  CHECK(u[y] == doctest::Approx(std::sinh(0.1) * std::sin(0.5)));
}

TEST_CASE("the manual's grid holds the null vectors of a moving observer") {
  using namespace bms;
  const xt::xtensor<double, 2> theta{{0.5}, {1.5}, {2.5}};  // a column
  const xt::xtensor<double, 1> phi{0.0, 2.0, 4.0};          // a row
  const SpatialRotorArray about_z = exp(scalar_array(phi / 2) * basis::yx);
  const SpatialRotorArray about_y = exp(scalar_array(theta / 2) * basis::xz);
  const BoostRotor boost = boost_rotor({0, 0, 0.6});
  const FourVectorArray rays = sandwich(boost * about_z * about_y, basis::t + basis::z);  // 3 x 3
  const double doppler = rays[basis::t](2, 1);

  CHECK(doppler == doctest::Approx(1.25 * (1 + 0.6 * std::cos(2.5))));
}
