#include "bms/group/lorentz_factors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "algebra/checks.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace {

/// Renormalises a rotor, unless it is a unit one but for rounding. A rotor that has been through
/// here once is therefore kept to the bit, as a saved element must be.
template <class AnyRotor>
AnyRotor without_drift(const AnyRotor& rotor) {
  const auto square = rotor * reverse(rotor);
  const double drift = std::abs(square[basis::scalar] - 1) + std::abs(square[basis::txyz]);
  if (drift <= 16 * std::numeric_limits<double>::epsilon() * detail::lorentz_factor(rotor)) {
    return rotor;
  }
  return normalized(rotor);
}

SpatialRotor turn_about(const Eigen::Vector3d& axis, double angle) {
  if (!axis.allFinite() || !std::isfinite(angle) || axis == Eigen::Vector3d::Zero()) {
    detail::fail<InvalidArgument>("cannot rotate by ", angle, " about (", axis.x(), ", ", axis.y(),
                                  ", ", axis.z(), "): both must be finite, and the axis not zero");
  }
  const Eigen::Vector3d scaled = axis / axis.cwiseAbs().maxCoeff();
  return to_rotor(Eigen::Quaterniond(Eigen::AngleAxisd(angle, scaled.normalized())));
}

/// The group law, (0, L) (alpha, L') = (alpha / k, L L'), and its derivatives. The old observer's
/// eth is k times the new one's, and eth^2 (alpha / k) has no term in eth(k).
void prepend_lorentz(const Rotor& frame, PointMap& map) {
  const Aberrated old = aberrate(frame, map.rotor);
  map.rotor = old.rotor;
  map.k *= old.k;
  map.alpha /= old.k;
  map.eth_alpha -= map.alpha * old.eth_log_k;
  map.eth_log_k = old.eth_log_k + old.k * map.eth_log_k;
  map.eth2_alpha *= old.k;
}

}  // namespace

Rotation::Rotation(const SpatialRotor& rotor)
    : rotor_(without_drift(detail::checked_spatial_rotor(rotor))) {}

Rotation::Rotation(const detail::VectorArgument& axis, double angle)
    : Rotation(turn_about(axis.value, angle)) {}

void LorentzBoost::prepend_to(PointMap& map) const { prepend_lorentz(rotor_, map); }

LorentzTransformation::LorentzTransformation(const Rotor& rotor)
    : rotor_(without_drift(detail::checked_rotor(rotor))) {}

void LorentzTransformation::prepend_to(PointMap& map) const { prepend_lorentz(rotor_, map); }

namespace detail {

LorentzTransformation lorentz_product(const Rotor& a, const Rotor& b) {
  return LorentzTransformation(without_drift<Rotor>(a * b));
}

double lorentz_factor(const Rotor& rotor) { return clifford::sum_of_squares(rotor); }

double magnification(const Rotor& rotor) {
  const double gamma = lorentz_factor(rotor);
  return gamma + std::sqrt(std::max(gamma * gamma - 1, 0.0));
}

}  // namespace detail
}  // namespace bms
