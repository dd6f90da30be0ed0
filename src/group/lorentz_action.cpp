#include "group/lorentz_action.hpp"

#include <cmath>

#include "bms/core/error.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"

namespace bms::detail {
namespace {

/// -(omega x n).grad = -i omega.J, for the angular momentum operator J.
void add_rotation(const Eigen::Vector3d& omega, const Modes<0>& alpha, Modes<0>& rate) {
  const Complex minus_i(0, -1);
  const Complex raising = 0.5 * Complex(omega.x(), -omega.y());
  for (int ell = 1; ell <= alpha.ell_max(); ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      rate(ell, m) += minus_i * (m * omega.z()) * alpha(ell, m);
      if (m == ell) continue;
      const Complex element = raising * std::sqrt((ell - m) * (ell + m + 1));
      rate(ell, m + 1) += minus_i * element * alpha(ell, m);
      rate(ell, m) += minus_i * std::conj(element) * alpha(ell, m + 1);
    }
  }
}

/// The component of (v.n) Y(ell, m) along Y(ell + 1, m + step).
Complex dipole_element(const Eigen::Vector3d& v, int ell, int m, int step) {
  const double width = (2 * ell + 1) * (2 * ell + 3);
  if (step == 0) return v.z() * std::sqrt((ell + 1 - m) * (ell + 1 + m) / width);
  const int reach = ell + step * m;
  return 0.5 * Complex(-step * v.x(), v.y()) * std::sqrt((reach + 1) * (reach + 2) / width);
}

/// (v.n) Y(l, m) has a part of degree l + 1 and a part of degree l - 1, and v.grad Y(l, m) is -l
/// times the first plus l + 1 times the second. A boost therefore weights them by l - 1 and by
/// -(l + 2). The first weight vanishes at l = 1, which is why translations stay translations.
void add_boost(const Eigen::Vector3d& v, const Modes<0>& alpha, Modes<0>& rate) {
  for (int ell = 0; ell <= alpha.ell_max(); ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      for (const int step : {-1, 0, 1}) {
        const Complex element = dipole_element(v, ell, m, step);
        rate(ell + 1, m + step) += (ell - 1.0) * element * alpha(ell, m);
        if (ell < alpha.ell_max()) {
          rate(ell, m) -= (ell + 3.0) * std::conj(element) * alpha(ell + 1, m + step);
        }
      }
    }
  }
}

}  // namespace

BmsGenerator checked_generator(const BmsGenerator& generator) {
  if (!generator.rotation.allFinite() || !generator.boost.allFinite()) {
    fail<InvalidArgument>("a generator's rotation and boost must be finite");
  }
  return {checked_real_modes(generator.supertranslation), generator.rotation, generator.boost};
}

Modes<0> lorentz_action(const BmsGenerator& generator, const Modes<0>& alpha) {
  const bool boosts = generator.boost != Eigen::Vector3d::Zero();
  Modes<0> rate(alpha.ell_max() + (boosts ? 1 : 0));
  add_rotation(generator.rotation, alpha, rate);
  if (boosts) add_boost(generator.boost, alpha, rate);
  return real(rate);
}

}  // namespace bms::detail
