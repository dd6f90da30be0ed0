// The code shown in docs/charges.md.
#include <doctest/doctest.h>

#include "bms/charges/bianchi.hpp"
#include "bms/charges/charges.hpp"
#include "bms/group.hpp"
#include "bms/transform.hpp"
#include "support/fields.hpp"

using namespace bms;

TEST_CASE("the manual's moving black hole has the charges that it says") {
  const std::vector<double> times = testing::wavy_times(-5, 5, 20);

  const BondiData hole = kerr(times, 1.0, {0.0, 0.0, 0.7}, 24);
  const auto moving = hole | lorentz_boost({0.6, 0.0, 0.0});

  const Eigen::Vector4d p = four_momentum(moving).front();         // (1.25, -0.75, 0, 0)
  const Eigen::Vector3d chi = dimensionless_spin(moving).front();  // (0, 0, 0.7)

  CHECK((p - Eigen::Vector4d(1.25, -0.75, 0, 0)).norm() < 1e-9);
  CHECK((chi - Eigen::Vector3d(0, 0, 0.7)).norm() < 1e-9);
}
