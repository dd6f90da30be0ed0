#include "bms/group/translation_factors.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "group/real_series.hpp"

namespace bms {
namespace {

// The modes of dt - dx.n are (0, 0) = monopole dt, (1, 0) = -dipole_norm dz, and
// (1, 1) = dipole_norm (dx - i dy) / sqrt 2.
constexpr double monopole = 2 / std::numbers::inv_sqrtpi;
constexpr double dipole_norm = monopole * std::numbers::inv_sqrt3;

}  // namespace

Translation::Translation(double dt, const detail::VectorArgument& dx) : dt_(dt), dx_(dx.value) {
  if (!std::isfinite(dt) || !dx_.allFinite()) {
    detail::fail<InvalidArgument>("the translation by ", dt, " in time and (", dx_.x(), ", ",
                                  dx_.y(), ", ", dx_.z(), ") in space is not finite");
  }
}

Modes<0> Translation::modes() const {
  Modes<0> alpha(1);
  alpha(0, 0) = monopole * dt_;
  alpha(1, 0) = -dipole_norm * dx_.z();
  set_real_mode(alpha, 1, 1, dipole_norm / std::numbers::sqrt2 * Complex(dx_.x(), -dx_.y()));
  return alpha;
}

void Translation::prepend_to(PointMap& map) const {
  const Eigen::Vector3d local = detail::axes_at(map.rotor).transpose() * dx_;
  map.alpha += dt_ - local.z();
  map.eth_alpha += std::numbers::sqrt2 / 2 * Complex(local.x(), local.y());
}

Supertranslation::Supertranslation(const Modes<0>& alpha)
    : series_(std::make_shared<const detail::RealSeries>(detail::checked_real_modes(alpha))) {}

Modes<0> Supertranslation::modes() const { return sign_ * series_->modes(); }

int Supertranslation::ell_max() const { return series_->modes().ell_max(); }

Supertranslation Supertranslation::inverse() const {
  Supertranslation opposite = *this;
  opposite.sign_ = -sign_;
  return opposite;
}

void Supertranslation::prepend_to(PointMap& map) const {
  const auto [value, first, second] = series_->at(map.rotor);
  map.alpha += sign_ * value;
  map.eth_alpha += sign_ * first;
  map.eth2_alpha += sign_ * second;
}

Translation translation_part(const Modes<0>& alpha) {
  const Modes<0> low = band_limit(detail::checked_real_modes(alpha), 1);
  const Complex across = std::numbers::sqrt2 / dipole_norm * low(1, 1);
  return {low(0, 0).real() / monopole,
          {across.real(), -across.imag(), -low(1, 0).real() / dipole_norm}};
}

Modes<0> proper_part(Modes<0> alpha) {
  std::fill_n(alpha.data().begin(), mode_count(0, std::min(alpha.ell_max(), 1)), Complex{});
  return alpha;
}

namespace detail {

Translation shift_sum(const Translation& a, const Translation& b) {
  return {a.dt() + b.dt(), a.dx() + b.dx()};
}

Supertranslation shift_sum(const Translation& a, const Supertranslation& b) {
  return shift_sum(b, a);
}

Supertranslation shift_sum(const Supertranslation& a, const Translation& b) {
  return Supertranslation(a.modes() + b.modes());
}

Supertranslation shift_sum(const Supertranslation& a, const Supertranslation& b) {
  return Supertranslation(a.modes() + b.modes());
}

}  // namespace detail
}  // namespace bms
