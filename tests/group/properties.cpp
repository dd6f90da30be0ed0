#include <cmath>

#include "bms/group.hpp"
#include "bms/sphere/harmonics.hpp"
#include "support/elements.hpp"
#include "support/property.hpp"

using namespace bms;
using testing::between;
using testing::check_property;
using testing::size_of;

namespace {

Eigen::Vector3d any_vector(double size) {
  return {*between(-size, size), *between(-size, size), *between(-size, size)};
}

SpatialRotor any_turn() {
  return spherical_rotor(*between(0, 3.14), *between(-4, 4)) * spherical_rotor(0, *between(-7, 7));
}

BmsGenerator any_generator(double lorentz_size) {
  Eigen::VectorXd c(22);  // up to l = 3
  for (Eigen::Index i = 0; i < c.size(); ++i) c[i] = *between(-1, 1) * (i < 6 ? lorentz_size : 0.1);
  return from_coordinates(c);
}

FrameParameters any_frame() {
  return {any_generator(0).supertranslation, any_turn(), any_vector(0.3)};
}

BmsElement any_element() { return to_element(any_frame()); }

ScriPoint any_point() { return {*between(-10, 10), direction(any_turn())}; }

double gap(const ScriPoint& a, const ScriPoint& b) {
  return std::abs(a.u - b.u) + (a.direction - b.direction).norm();
}

}  // namespace

TEST_CASE("the product of elements is associative, and composes their maps") {
  check_property([] {
    const BmsElement a = any_element(), b = inverse(any_element()), c = any_element();
    const ScriPoint p = any_point();
    const ScriPoint stepwise = to_old_frame(a, to_old_frame(b, to_old_frame(c, p)));
    RC_ASSERT(gap(to_old_frame((a * b) * c, p), stepwise) < 1e-12);
    RC_ASSERT(gap(to_old_frame(a * (b * c), p), stepwise) < 1e-12);
  });
}

TEST_CASE("an element and its inverse undo each other") {
  check_property([] {
    const BmsElement g = any_element() * any_element();
    const ScriPoint p = any_point();
    RC_ASSERT(gap(to_old_frame(inverse(g), to_old_frame(g, p)), p) < 1e-12);
    RC_ASSERT(gap(to_old_frame(g, to_new_frame(g, p)), p) < 1e-12);
    RC_ASSERT(distance(g * inverse(g)) < 1e-12);
  });
}

TEST_CASE("the product has alpha1(n) + alpha2(n') / k1") {
  check_property([] {
    const FrameParameters first = any_frame(), second = any_frame();
    const SpatialRotor point = any_turn();
    const PointMap map = (to_element(first) * to_element(second)).at(point);
    const SpatialRotor middle =
        aberrate(boost_rotor(second.velocity) * second.rotation, point).rotor;
    const Eigen::Vector3d& v = first.velocity;
    const double k1 = std::sqrt(1 - v.squaredNorm()) / (1 - v.dot(direction(map.rotor)));
    const Harmonics harmonics(0, 3);
    const Complex expected = harmonics.sum(first.supertranslation.data(), map.rotor) +
                             harmonics.sum(second.supertranslation.data(), middle) / k1;
    RC_ASSERT(std::abs(map.alpha - expected) < 1e-13);
  });
}

TEST_CASE("elements multiply as their rotors do") {
  check_property([] {
    const BmsElement a = any_element(), b = any_element();
    const Rotor product = a.lorentz_rotor() * b.lorentz_rotor();
    const Rotor difference = (a * b).lorentz_rotor() - product;
    for (const double component : difference.components) RC_ASSERT(std::abs(component) < 1e-14);
    const ScriPoint p = any_point();
    RC_ASSERT(gap(to_old_frame(lorentz(product), p),
                  to_old_frame(lorentz(a.lorentz_rotor()),
                               to_old_frame(lorentz(b.lorentz_rotor()), p))) < 1e-12);
  });
}

TEST_CASE("translations are a normal subgroup, and move as four-vectors") {
  check_property([] {
    const BmsElement g = any_element() * any_element();
    const double dt = *between(-5, 5);
    const Eigen::Vector3d dx = any_vector(5);
    const FourVector a = sandwich(g.lorentz_rotor(), FourVector{dt, dx.x(), dx.y(), dx.z()});
    const auto expected = translation(a[basis::t], {a[basis::x], a[basis::y], a[basis::z]});
    const ScriPoint p = any_point();
    RC_ASSERT(gap(to_old_frame(conjugate(g, translation(dt, dx)), p), to_old_frame(expected, p)) <
              1e-12);
  });
}

TEST_CASE("the bracket of generators is antisymmetric, and obeys the Jacobi identity") {
  check_property([] {
    const BmsGenerator a = any_generator(1), b = any_generator(1), c = any_generator(1);
    RC_ASSERT(size_of(bracket(a, b) + bracket(b, a)) < 1e-14);
    RC_ASSERT(size_of(bracket(a, bracket(b, c)) + bracket(b, bracket(c, a)) +
                      bracket(c, bracket(a, b))) < 1e-13);
  });
}

TEST_CASE("exp makes a subgroup of each generator's multiples") {
  check_property(
      [] {
        const BmsGenerator a = any_generator(0.5);
        const double s = *between(-1, 2);
        const ScriPoint p = any_point();
        RC_ASSERT(gap(to_old_frame(exp(s * a) * exp((1 - s) * a), p), to_old_frame(exp(a), p)) <
                  1e-12);
      },
      30);
}

TEST_CASE("log undoes exp near the identity") {
  check_property(
      [] {
        const BmsGenerator a = any_generator(0.1);
        RC_ASSERT(size_of(log(exp(a), 3).value - a) < 1e-13);
      },
      30);
}
