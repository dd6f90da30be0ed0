#include <doctest/doctest.h>

#include <numbers>
#include <sstream>

#include "bms/sphere.hpp"
#include "support/fields.hpp"

using namespace bms;

TEST_CASE("the mean and the dipole are those of a quadrature, for modes and grid values") {
  const Modes<0> f = testing::random_field<0>(3, 5);
  const Grid grid = Grid::gauss_legendre(4);
  Complex sum;
  Eigen::Vector3cd moment = Eigen::Vector3cd::Zero();
  for (int ring = 0; ring < grid.rings(); ++ring) {
    for (int k = 0; k < grid.ring_size(); ++k) {
      const double theta = grid.theta(ring);
      const double phi = grid.phi(k);
      const Complex part = grid.weight(ring) / (4 * std::numbers::pi) * evaluate(f, theta, phi);
      sum += part;
      moment += part * Eigen::Vector3cd(std::sin(theta) * std::cos(phi),
                                        std::sin(theta) * std::sin(phi), std::cos(theta));
    }
  }
  CHECK(std::abs(mean(f) - sum) < 1e-14);
  CHECK((dipole(f) - moment).norm() < 1e-14);
  CHECK(std::abs(mean(on_grid(f, grid)) - sum) < 1e-14);
  CHECK((dipole(on_grid(f, grid)) - moment).norm() < 1e-14);
  CHECK(dipole(Modes<0>(0) + 1).norm() == 0);
}

TEST_CASE("n_dot is the scalar product with the direction") {
  CHECK(std::abs(evaluate(n_dot({1, 2, 3}), std::numbers::pi / 2, std::numbers::pi / 2) - 2.0) <
        1e-14);
  CHECK((dipole(n_dot({3, 6, 9})) - Eigen::Vector3cd(1, 2, 3)).norm() < 1e-14);
}

TEST_CASE("the power spectrum is indexed by l from 0, and modes print by l and m") {
  const auto f = 2 * unit_mode<-2>(2, 1) + Complex(0, 3) * unit_mode<-2>(4, -4);
  CHECK(power_spectrum(f) == Eigen::VectorXd{{0, 0, 4, 0, 9}});
  CHECK(mode_of(f, 4, -4) == Complex(0, 3));
  CHECK_THROWS_AS(mode_of(f, 5, 0), InvalidArgument);
  std::ostringstream text;
  text << f << Modes<0>(1);
  CHECK(text.str() == "2 1 2 0\n4 -4 0 3\n0\n");
}
