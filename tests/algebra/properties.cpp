#include "bms/algebra/inverse.hpp"
#include "bms/algebra/log.hpp"
#include "bms/algebra/matrix.hpp"
#include "support/multivectors.hpp"
#include "support/property.hpp"

namespace {

using namespace bms;
using testing::check_property, testing::gap, testing::General;

template <BladeSet Blades>
Multivector<Blades> draw(double size = 1) {
  Multivector<Blades> value;
  for (double& component : value.components) component = *testing::between(-size, size);
  return value;
}

/// Any rotation, with a rapidity of up to 2.
Rotor draw_rotor() {
  return exp(draw<BladeSet::boost_rotor & BladeSet::bivector>(0.57)) *
         exp(draw<BladeSet::spatial_rotor & BladeSet::bivector>(3));
}

General full_product(const General& a, const General& b) { return a * b; }
General full_commutator(const General& a, const General& b) { return commutator_product(a, b); }

}  // namespace

TEST_CASE("the geometric product is associative") {
  check_property([] {
    const General a = draw<BladeSet::all>(), b = draw<BladeSet::all>(), c = draw<BladeSet::all>();
    RC_ASSERT(gap(full_product(full_product(a, b), c), full_product(a, full_product(b, c))) <
              1e-13);
  });
}

TEST_CASE("the commutator obeys the Jacobi identity") {
  check_property([] {
    const General a = draw<BladeSet::all>(), b = draw<BladeSet::all>(), c = draw<BladeSet::all>();
    const General sum = full_commutator(a, full_commutator(b, c)) +
                        full_commutator(b, full_commutator(c, a)) +
                        full_commutator(c, full_commutator(a, b));
    RC_ASSERT(gap(sum, 0) < 1e-13);
  });
}

TEST_CASE("a general multivector's inverse works from both sides") {
  check_property([] {
    const General a = draw<BladeSet::all>();
    const General b = inverse(a);
    const double condition = gap(a, 0) * gap(b, 0);
    RC_ASSERT(gap(full_product(a, b), 1) < 1e-15 * condition * condition);
    RC_ASSERT(gap(full_product(b, a), 1) < 1e-15 * condition * condition);
  });
}

TEST_CASE("exp(log R) = R and sqrt(R)^2 = R") {
  check_property(
      [] {
        const Rotor r = draw_rotor();
        RC_ASSERT(gap(exp(log(r)), r) < 1e-13);
        RC_ASSERT(gap(sqrt(r) * sqrt(r), r) < 1e-13);
      },
      1000);
}

TEST_CASE("a rotor is the product of its two parts, in either order") {
  check_property([] {
    const Rotor r = draw_rotor();
    const BoostThenRotation first = split_boost_rotation(r);
    const RotationThenBoost second = split_rotation_boost(r);
    RC_ASSERT(gap(first.boost * first.rotation, r) < 1e-14);
    RC_ASSERT(gap(second.rotation * second.boost, r) < 1e-14);
    RC_ASSERT(gap(first.boost, boost_rotor(velocity(r))) < 1e-13);
  });
}

TEST_CASE("products of rotors become products of matrices, and matrices lead back to rotors") {
  check_property([] {
    const Rotor a = draw_rotor(), b = draw_rotor();
    RC_ASSERT((to_lorentz_matrix(a * b) - to_lorentz_matrix(a) * to_lorentz_matrix(b)).norm() <
              1e-13);
    RC_ASSERT((to_sl2c(a * b) - to_sl2c(a) * to_sl2c(b)).norm() < 1e-14);
    RC_ASSERT(gap(from_sl2c(to_sl2c(a)), a) < 1e-15);
    RC_ASSERT(gap(from_lorentz_matrix(to_lorentz_matrix(a)), (a[basis::scalar] < 0 ? -1 : 1) * a) <
              1e-14);
  });
}

TEST_CASE("aberration is an action of the Lorentz group, and is the Moebius map") {
  check_property([] {
    const Rotor a = draw_rotor(), b = draw_rotor();
    const SpatialRotor point = split_boost_rotation(draw_rotor()).rotation;
    const Aberrated inner = aberrate(b, point);
    const Aberrated outer = aberrate(a, inner.rotor);
    const Aberrated both = aberrate(a * b, point);
    RC_ASSERT(gap(both.rotor, outer.rotor) < 1e-13);
    RC_ASSERT(std::abs(outer.k * inner.k / both.k - 1) < 1e-13);
    RC_ASSERT(std::abs(outer.eth_log_k + outer.k * inner.eth_log_k - both.eth_log_k) < 1e-12);
    const std::complex<double> zeta = moebius(b, to_stereographic(direction(point)));
    RC_ASSERT((from_stereographic(zeta) - direction(inner.rotor)).norm() < 1e-13);
  });
}
