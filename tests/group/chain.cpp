#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <sstream>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

#include "bms/group.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "support/elements.hpp"

using namespace bms;

namespace {

std::string printed(const BmsElement& g) { return detail::text(g); }

/// Everything that goes into the result is gone by the time that it is used.
auto kicked_quadrupole(double size) {
  Modes<0> alpha(2);
  alpha(2, 0) = size;
  const Eigen::Vector3d v(0, 0, 0.6);
  const auto kick = lorentz_boost(v);
  return inverse(inverse(kick * supertranslation(2.0 * alpha)));
}

}  // namespace

TEST_CASE("neighbouring factors of one kind merge in the type") {
  const auto s = supertranslation(Modes<0>(2));
  const auto t = translation(1.0);
  const auto r = rotation({0, 0, 1}, 0.1);
  const auto b = lorentz_boost({0.1, 0, 0});
  static_assert(std::is_same_v<decltype(t * t * t), Chain<Translation>>);
  static_assert(std::is_same_v<decltype(t * s * t), Chain<Supertranslation>>);
  static_assert(std::is_same_v<decltype(b * b), Chain<LorentzTransformation>>);
  static_assert(std::is_same_v<decltype(r * b * b), Chain<LorentzTransformation>>);
  static_assert(std::is_same_v<decltype(s * r * (r * b)), StandardForm>);
  static_assert(std::is_same_v<decltype(inverse(s * r)), Chain<Rotation, Supertranslation>>);
  static_assert(std::is_same_v<decltype(inverse(inverse(s * r * b))), StandardForm>);
  static_assert(std::is_same_v<decltype(s * BmsElement()), BmsElement>);

  CHECK(printed(t * translation(2.0, {1, 2, 3})) == "translation(3, {1, 2, 3})");
  CHECK(distance(r * r, rotation({0, 0, 1}, 0.2)) < 1e-15);
  CHECK(distance(b * b, lorentz_boost({0.2 / 1.01, 0, 0})) < 1e-15);
}

TEST_CASE("inverting twice, or rebuilding from the factors, changes no bit") {
  testing::RandomElements random(10);
  const BmsElement g = random.element(3, 0.9) * lorentz_boost(random.vector(0.9)) *
                       translation(0.1, random.vector(1)) * random.element(2, 0.5);
  CHECK(printed(inverse(inverse(g))) == printed(g));

  std::vector<BmsFactor> rebuilt;
  for (const BmsFactor& any : g.factors()) {
    std::visit(
        [&]<class Factor>(const Factor& factor) {
          if constexpr (std::is_same_v<Factor, Translation>) {
            rebuilt.emplace_back(Factor(factor.dt(), factor.dx()));
          } else if constexpr (std::is_same_v<Factor, Supertranslation>) {
            rebuilt.emplace_back(Factor(factor.modes()));
          } else if constexpr (std::is_same_v<Factor, LorentzBoost>) {
            rebuilt.emplace_back(Factor(factor.velocity()));
          } else {
            rebuilt.emplace_back(Factor(factor.rotor()));
          }
        },
        any);
  }
  const SpatialRotor point = random.rotor();
  CHECK(printed(BmsElement(rebuilt)) == printed(g));
  CHECK(BmsElement(rebuilt).at(point).eth_alpha == g.at(point).eth_alpha);
}

TEST_CASE("an expression outlives everything that it was made from") {
  const auto g = kicked_quadrupole(0.5);
  const PointMap north = g.at(1.0);
  CHECK(std::abs(north.k - 2) < 1e-15);
  CHECK(std::abs(north.alpha - std::sqrt(5 / (4 * std::numbers::pi)) / 2) < 1e-15);
}

TEST_CASE("a chain of ten factors and its separately built inverse return every point") {
  testing::RandomElements random(11);
  double worst = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const auto a1 = random.real_modes(8, 0.1), a2 = random.real_modes(8, 0.1),
               a3 = random.real_modes(8, 0.1);
    const auto v1 = random.vector(0.9), v2 = random.vector(0.9), v3 = random.vector(0.9);
    const auto r1 = random.rotor(), r2 = random.rotor(), r3 = random.rotor();
    const auto dx = random.vector(2);
    const auto g = supertranslation(a1) * lorentz_boost(v1) * rotation(r1) * supertranslation(a2) *
                   lorentz_boost(v2) * rotation(r2) * translation(3.0, dx) * lorentz_boost(v3) *
                   supertranslation(a3) * rotation(r3);
    const auto back = rotation(~r3) * supertranslation(-a3) * lorentz_boost(-v3) *
                      translation(-3.0, -dx) * rotation(~r2) * lorentz_boost(-v2) *
                      supertranslation(-a2) * rotation(~r1) * lorentz_boost(-v1) *
                      supertranslation(-a1);
    const BmsElement there = g, home = back;
    REQUIRE(there.factors().size() == 10);
    for (int i = 0; i < 200; ++i) {
      const ScriPoint start{10 * random.number(), random.vector(1)};
      for (const ScriPoint& end : {to_old_frame(home, to_old_frame(there, start)),
                                   to_old_frame(there, to_old_frame(home, start)),
                                   to_new_frame(there, to_old_frame(there, start))}) {
        worst =
            std::max({worst, std::abs(end.u - start.u), (end.direction - start.direction).norm()});
      }
    }
  }
  INFO("worst error ", worst);
  CHECK(worst < 1e-10);
}

TEST_CASE("a long loop of Lorentz factors stays short, and a unit rotor") {
  BmsElement g;
  const auto step = rotation({0, 0, 1}, 0.01) * lorentz_boost({1e-3, 0, 0});
  for (int i = 0; i < 20000; ++i) g *= step;
  const Rotor total = g.lorentz_rotor();
  CHECK(g.factors().size() <= 2);
  CHECK(std::abs((total * ~total)[basis::scalar] - 1) < 1e-14);
}

TEST_CASE("factors that do nothing are left out") {
  testing::RandomElements random(12);
  const BmsElement g = supertranslation(random.real_modes(3, 1)) * rotation({0, 0, 1}, 0.0);
  CHECK(g.factors().size() == 1);
  CHECK((g * inverse(g)).factors().empty());
  CHECK(to_element({}).factors().empty());
}

TEST_CASE("ell_max and the bandwidth follow the modes that are not zero") {
  Modes<0> alpha(8);
  alpha(3, 0) = 0.1;
  const auto kick = lorentz_boost({0, 0.6, 0});  // It magnifies by 2.
  CHECK(BmsElement(translation(5.0) * kick).ell_max() == 0);
  CHECK(BmsElement(translation(5.0, {1, 0, 0})).ell_max() == 1);
  CHECK(BmsElement(supertranslation(alpha) * kick).ell_max() == 3);
  CHECK(detail::bandwidth(supertranslation(alpha) * kick) == 6);
  CHECK(detail::bandwidth(kick * supertranslation(alpha)) == 3);
  CHECK(detail::bandwidth(translation(5.0) * kick) == 0);
  CHECK(detail::bandwidth(kick * translation(5.0)) == 2);
}

TEST_CASE("an element prints on one line, with the numbers that it was given") {
  Modes<0> alpha(2);
  alpha(2, 0) = 0.1;
  set_real_mode(alpha, 2, 1, {0.25, -1e-7});
  std::ostringstream line;
  line << supertranslation(alpha) * lorentz_boost({2e-5, 0, -0.1}) *
              rotation(Eigen::Quaterniond(0.6, 0, 0.8, 0));
  CHECK(line.str() ==
        "supertranslation({(2,0): 0.1, (2,1): 0.25-1e-07i}) * lorentz_boost({2e-05, 0, -0.1}) * "
        "rotation({0.6, 0, 0.8, 0})");
  CHECK(printed({}) == "identity");
  CHECK(printed(supertranslation(testing::RandomElements(1).real_modes(13, 1)))
            .ends_with(", and 14 more up to l = 13})"));
}

TEST_CASE("a rotation is the same from a rotor, a quaternion, or an axis of any length") {
  const auto turn = rotation(exp(0.25 * (basis::y ^ basis::x)));
  const Eigen::Quaterniond q(Eigen::AngleAxisd(0.5, Eigen::Vector3d::UnitZ()));
  CHECK(distance(turn, rotation(q)) < 1e-15);
  CHECK(distance(turn, rotation({0, 0, 1e-300}, 0.5)) < 1e-15);
  CHECK(distance(turn, rotation({0, 0, -1e300}, -0.5)) < 1e-15);
  const ScriPoint new_x = to_old_frame(turn, {0, {2, 0, 0}});
  CHECK((new_x.direction - Eigen::Vector3d(std::cos(0.5), std::sin(0.5), 0)).norm() < 1e-15);
}

TEST_CASE("what is not an element or a point is refused") {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  Modes<0> alpha(2);
  alpha(2, 1) = 0.1;
  CHECK_THROWS_WITH_AS(supertranslation(alpha), doctest::Contains("not real: its mode (2, -1)"),
                       InvalidArgument);
  alpha(2, 1) = nan;
  CHECK_THROWS_WITH_AS(supertranslation(alpha), doctest::Contains("(2, 1) is not finite"),
                       InvalidArgument);
  CHECK_THROWS_AS(set_real_mode(alpha, 2, 0, {0, 1}), InvalidArgument);
  CHECK_THROWS_AS(set_real_mode(alpha, 3, 1, 1.0), InvalidArgument);
  CHECK_THROWS_AS(translation(nan), InvalidArgument);
  CHECK_THROWS_AS(translation(0, {0, HUGE_VAL, 0}), InvalidArgument);
  CHECK_THROWS_AS(lorentz_boost({0, 1, 0}), InvalidArgument);
  CHECK_THROWS_AS(lorentz_boost({nan, 0, 0}), InvalidArgument);
  CHECK_THROWS_AS(rotation({0, 0, 0}, 1.0), InvalidArgument);
  CHECK_THROWS_AS(rotation({0, 0, 1}, nan), InvalidArgument);
  CHECK_THROWS_AS(rotation(Eigen::Quaterniond(1, 2, 3, 4)), InvalidArgument);
  CHECK_THROWS_AS(lorentz(1.0 + basis::tx), InvalidArgument);
  CHECK_THROWS_AS(to_old_frame({}, {0, {0, 0, 0}}), InvalidArgument);
  CHECK_THROWS_AS(to_new_frame({}, {nan, {0, 0, 1}}), InvalidArgument);
  CHECK_THROWS_AS(approximately_equal({}, {}, nan), InvalidArgument);
}
