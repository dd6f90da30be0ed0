#include <doctest/doctest.h>

#include <cmath>
#include <complex>

#include "bms/algebra.hpp"
#include "bms/sphere.hpp"
#include "support/multivectors.hpp"

TEST_CASE("a constant bivector on the tetrads of a grid is a dipole of spin weight 1") {
  using namespace bms;
  const Grid grid = Grid::gauss_legendre(6);
  const Rotor L = testing::arbitrary_rotor(4);
  const Bivector F = 0.3 * basis::tx + 0.2 * basis::yx;
  const auto [l, n, m, mbar] = null_tetrad(grid.rotors());
  const GridValues<1> phi0(grid, scalar_product(sandwich(~L, F), l ^ m));

  const Modes<1> modes = to_modes(phi0);
  for (int ell = 2; ell <= 6; ++ell) {
    for (int order = -ell; order <= ell; ++order) CHECK(std::abs(modes(ell, order)) < 1e-14);
  }

  // At rest it is (0.3 m.x + 0.2 i sin(theta) / sqrt 2) / sqrt 2, and it has the weight 1 in k.
  for (int ring = 0; ring < grid.rings(); ++ring) {
    const Aberrated old = aberrate(L, grid.rotor(ring, 3));
    const auto [theta, phi, phase] = spherical_angles(old.rotor);
    const Complex at_rest(0.15 * std::cos(theta) * std::cos(phi),
                          -0.15 * std::sin(phi) + 0.1 * std::sin(theta));
    CHECK(std::abs(phi0(ring, 3) - old.k * std::polar(1.0, phase) * at_rest) < 1e-14);
  }

  CHECK(testing::gap(scalar_product(l(2, 3), n(2, 3)), -1) < 1e-15);
  CHECK(std::abs(scalar_product(m(2, 3), mbar(2, 3)) - 1.0) < 1e-15);
  CHECK((to_eigen(m(2, 3)) - null_tetrad(grid.rotor(2, 3)).m).norm() < 1e-15);
  CHECK_THROWS_AS(null_tetrad(SpatialRotorArray({2}, 2.0)), InvalidArgument);
}

TEST_CASE("grid values take xtensor numbers by their place, if the shape fits") {
  using namespace bms;
  const Grid grid = Grid::gauss_legendre(2, 3);
  const xt::xarray<double> numbers{{1, 2, 3}, {4, 5, 6}};
  CHECK(GridValues<0>(grid, numbers)(1, 2) == 6.0);
  CHECK(GridValues<0>(grid, xt::xarray<double>{7, 8, 9})(1, 1) == 8.0);
  CHECK_THROWS_AS(GridValues<0>(Grid::gauss_legendre(3, 2), numbers), InvalidArgument);
}
