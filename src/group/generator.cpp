#include "bms/group/generator.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "group/expansion.hpp"
#include "group/lorentz_action.hpp"
#include "group/real_series.hpp"

namespace bms {

BmsGenerator operator+(const BmsGenerator& a, const BmsGenerator& b) {
  return {a.supertranslation + b.supertranslation, a.rotation + b.rotation, a.boost + b.boost};
}

BmsGenerator operator-(const BmsGenerator& a, const BmsGenerator& b) { return a + -b; }

BmsGenerator operator-(const BmsGenerator& a) { return -1.0 * a; }

BmsGenerator operator*(double factor, const BmsGenerator& a) {
  return {factor * a.supertranslation, factor * a.rotation, factor * a.boost};
}

BmsGenerator operator*(const BmsGenerator& a, double factor) { return factor * a; }

BmsGenerator operator/(const BmsGenerator& a, double divisor) { return 1 / divisor * a; }

Bivector to_bivector(const BmsGenerator& generator) {
  const Eigen::Vector3d& turn = generator.rotation;
  const Eigen::Vector3d& kick = generator.boost;
  return 0.5 * Bivector{turn.x(), turn.y(), turn.z(), kick.x(), kick.y(), kick.z()};
}

BmsGenerator to_generator(const Bivector& bivector) {
  using namespace basis;
  const Bivector b = 2.0 * bivector;
  return {Modes<0>(0), {b[zy], b[xz], b[yx]}, {b[tx], b[ty], b[tz]}};
}

BmsGenerator bracket(const BmsGenerator& a, const BmsGenerator& b) {
  const BmsGenerator left = detail::checked_generator(a);
  const BmsGenerator right = detail::checked_generator(b);
  // The bivector part of A B is half of A B - B A.
  BmsGenerator result = to_generator(2.0 * grade<2>(to_bivector(left) * to_bivector(right)));
  result.supertranslation = detail::lorentz_action(left, right.supertranslation) -
                            detail::lorentz_action(right, left.supertranslation);
  return result;
}

// For g = (alpha, L) and the generator (a, A), the result is (a(L^-1 n) / k - A' alpha, A'), with
// A' = L A ~L. The total alpha has no band limit, so A' alpha is taken point by point.
Truncated<BmsGenerator> adjoint(const BmsElement& g, const BmsGenerator& generator, int ell_max) {
  detail::require_expansion_size(ell_max);
  const BmsGenerator given = detail::checked_generator(generator);
  const Rotor frame = g.lorentz_rotor();
  BmsGenerator result = to_generator(sandwich(frame, to_bivector(given)));

  const detail::RealSeries a(given.supertranslation);
  const auto rate = [&](const SpatialRotor& old_point) {
    const SpatialRotor new_point = aberrate(reverse(frame), old_point).rotor;
    const PointMap map = g.at(new_point);
    const Eigen::Matrix3d axes = detail::axes_at(map.rotor);
    const Eigen::Vector3d n = axes.col(2);
    const Eigen::Vector3d gradient = -std::numbers::sqrt2 * (map.eth_alpha.real() * axes.col(0) +
                                                             map.eth_alpha.imag() * axes.col(1));
    return a.at(new_point).value / map.k + (result.rotation.cross(n) + result.boost).dot(gradient) +
           result.boost.dot(n) * map.alpha;
  };

  const BmsElement moved = g * Chain(Supertranslation(given.supertranslation));
  const int bandwidth =
      std::max(detail::bandwidth(inverse(g)), detail::bandwidth(inverse(moved))) + 1;
  const double scale =
      detail::magnification(frame) * detail::root_mean_square(given.supertranslation) +
      bandwidth * (result.rotation.norm() + result.boost.norm()) * detail::alpha_scale(g);
  auto [modes, error] = detail::expand({rate, bandwidth, scale}, ell_max);
  result.supertranslation = std::move(modes);
  return {std::move(result), error};
}

}  // namespace bms
