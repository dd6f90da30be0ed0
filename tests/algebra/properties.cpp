#include "bms/algebra.hpp"
#include "support/property.hpp"
using namespace bms;
using testing::between;
TEST_CASE("aberration has the conformal factor of the boost, and its gradient") {
  using basis::t, basis::x, basis::y;
  const auto turn = exp(0.25 * (y ^ x));
  const auto kick = exp(-0.05 * (x ^ t));
  const auto u = kick * t * reverse(kick);
  CHECK(u[x] == doctest::Approx(std::sinh(0.1)));
  CHECK(rotate(detail::checked_spatial_rotor(turn), {1, 0, 0}).y() ==
        doctest::Approx(std::sin(0.5)));
  const SpatialRotor one = 1.0;
  CHECK(one == Rotor{1.0});
  testing::check_property([] {
    const auto any = between(-1, 1);
    const Rotor frame = exp(Bivector{*any, *any, *any, *any, *any, *any});
    require_unit_rotor(frame);
    const SpatialRotor point = normalized(quaternion(*any, *any, *any, 2));
    const auto [rotor, k, eth_log_k] = aberrate(frame, point);
    const Eigen::Vector3d v = velocity(frame);
    const double gamma = 1 / std::sqrt(1 - v.squaredNorm());
    RC_ASSERT(std::abs(k * gamma * (1 - v.dot(direction(rotor))) - 1) < 1e-12);
    const std::complex<double> vm{v.dot(rotate(rotor, {1, 0, 0})), v.dot(rotate(rotor, {0, 1, 0}))};
    RC_ASSERT(std::abs(eth_log_k + k * gamma * vm / std::sqrt(2.0)) < 1e-12);
    const auto [b, r] = split_boost_rotation(frame);
    RC_ASSERT(detail::clifford::largest_component(
                  evaluate(boost_rotor(v) * r - normalized(frame))) < 1e-12);
    RC_ASSERT(detail::clifford::largest_component(evaluate(boost_rotor(v) - b)) < 1e-12);
  });
}
