#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/group.hpp"
#include "bms/sphere/harmonics.hpp"
#include "support/elements.hpp"

using namespace bms;

namespace {

/// eth^order of a scalar function, by eq:eth_modes and the harmonics of that spin weight.
Complex eth_by_modes(const Modes<0>& alpha, int order, const SpatialRotor& point) {
  std::vector<Complex> modes;
  for (int ell = order; ell <= alpha.ell_max(); ++ell) {
    double factor = 1;
    for (int s = 0; s < order; ++s) factor *= std::sqrt((ell - s) * (ell + s + 1) / 2.0);
    for (int m = -ell; m <= ell; ++m) modes.push_back(factor * alpha(ell, m));
  }
  return Harmonics(order, alpha.ell_max()).sum(modes, point);
}

struct Derivatives {
  Complex eth, eth2;
};

/// Five-point differences along great circles.
template <class Function>
Derivatives eth_by_differences(Function f, const SpatialRotor& point) {
  constexpr double h = 1e-3;
  const auto along = [&](double bearing) {
    const auto at = [&](double s) { return f(point * spherical_rotor(s, bearing)); };
    return std::pair{
        (8 * (at(h) - at(-h)) - (at(2 * h) - at(-2 * h))) / (12 * h),
        (16 * (at(h) + at(-h)) - (at(2 * h) + at(-2 * h)) - 30 * at(0)) / (12 * h * h)};
  };
  constexpr double eighth = std::numbers::pi / 4;
  return {-Complex(along(0).first, along(2 * eighth).first) / std::numbers::sqrt2,
          0.5 * Complex(along(0).second - along(2 * eighth).second,
                        along(eighth).second - along(3 * eighth).second)};
}

}  // namespace

TEST_CASE("a supertranslation's value, eth and eth^2 are the sums over harmonics") {
  testing::RandomElements random(1);
  for (const int ell_max : {2, 4, 8, 40, 48, 200, 512}) {
    const Modes<0> alpha = random.real_modes(ell_max, 1.0 / ell_max);
    const auto g = supertranslation(alpha);
    for (const SpatialRotor& point : {random.rotor(), random.rotor(), quaternion(1, 0, 0, 0),
                                      quaternion(0, 0.6, 0.8, 0), spherical_rotor(1e-9, 2.0)}) {
      CAPTURE(ell_max);
      const PointMap map = g.at(point);
      const double tolerance = 1e-14 * ell_max * ell_max;
      CHECK(std::abs(map.alpha - eth_by_modes(alpha, 0, point)) < tolerance);
      CHECK(std::abs(map.eth_alpha - eth_by_modes(alpha, 1, point)) < tolerance * ell_max);
      CHECK(std::abs(map.eth2_alpha - eth_by_modes(alpha, 2, point)) <
            tolerance * ell_max * ell_max);
    }
  }
}

TEST_CASE("a translation has alpha = dt - dx.n, in closed form and in modes") {
  testing::RandomElements random(2);
  const Eigen::Vector3d dx = random.vector(3);
  const SpatialRotor point = random.rotor();
  const PointMap map = translation(2.0, dx).at(point);
  const Modes<0> modes = Translation(2.0, dx).modes();
  CHECK(std::abs(map.alpha - (2.0 - dx.dot(direction(point)))) < 1e-14);
  CHECK(std::abs(map.alpha - eth_by_modes(modes, 0, point)) < 1e-14);
  CHECK(std::abs(map.eth_alpha - eth_by_modes(modes, 1, point)) < 1e-14);
  CHECK(map.eth2_alpha == 0.0);
}

TEST_CASE("the three parameters give the paper's k, alpha and aberration") {
  testing::RandomElements random(3);
  const FrameParameters frame = random.parameters(4, 0.6);
  const SpatialRotor point = random.rotor();
  const PointMap map = to_element(frame).at(point);

  // The addition of velocities, for a ray.
  const Eigen::Vector3d& v = frame.velocity;
  const double gamma = 1.25;
  const Eigen::Vector3d ray = to_quaternion(frame.rotation) * direction(point);
  const Eigen::Vector3d n = (ray + gamma * v * (1 + gamma / (1 + gamma) * v.dot(ray))).normalized();
  CHECK((direction(map.rotor) - n).norm() < 1e-14);
  CHECK(std::abs(1 / map.k - gamma * (1 - v.dot(n))) < 1e-14);
  CHECK(std::abs(map.alpha - eth_by_modes(frame.supertranslation, 0, map.rotor)) < 1e-14);
}

TEST_CASE("the derivatives of a chain are those of its total alpha and k") {
  testing::RandomElements random(4);
  const BmsElement g = random.element(3, 0.3) * translation(1.0, random.vector(1)) *
                       random.element(4, 0.4) * random.element(2, 0.2);
  const BmsElement back = inverse(g);
  const auto at_old = [&](const SpatialRotor& old) { return g.at(back.at(old).rotor); };
  for (int i = 0; i < 10; ++i) {
    const PointMap map = g.at(random.rotor());
    const Derivatives alpha =
        eth_by_differences([&](const SpatialRotor& r) { return at_old(r).alpha; }, map.rotor);
    const Derivatives log_k =
        eth_by_differences([&](const SpatialRotor& r) { return std::log(at_old(r).k); }, map.rotor);
    CHECK(std::abs(map.eth_alpha - alpha.eth) < 1e-8);
    CHECK(std::abs(map.eth2_alpha - alpha.eth2) < 1e-7);
    CHECK(std::abs(map.eth_log_k - log_k.eth) < 1e-10);
  }
}

TEST_CASE("a chain and the run-time element made from it give the same map") {
  using basis::x, basis::y;
  Modes<0> alpha(4);
  alpha(2, 0) = 0.1;
  const auto turn = exp(0.25 * (y ^ x));
  const auto g = supertranslation(alpha) * rotation(turn) * lorentz_boost({0.0, 0.0, 1e-4});
  const auto k = translation(2.0, {0.1, 0.0, 0.0}) * rotation({0.0, 1.0, 0.0}, 0.3);
  static_assert(GroupElement<decltype(g)> && GroupElement<BmsElement> && !GroupElement<Rotor>);

  const SpatialRotor point = spherical_rotor(1.0, 2.0);
  const PointMap lazy = (g * inverse(k)).at(point);
  const PointMap stored = (BmsElement(g) * inverse(BmsElement(k))).at(point);
  CHECK(std::abs(lazy.alpha - stored.alpha) < 1e-15);
  CHECK(std::abs(lazy.k - stored.k) < 1e-15);
  CHECK(std::abs(lazy.eth2_alpha - stored.eth2_alpha) < 1e-15);
  CHECK((direction(lazy.rotor) - direction(stored.rotor)).norm() < 1e-15);
}
