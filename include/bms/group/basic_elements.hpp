// The elements that all others are products of.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

#include "bms/group/arguments.hpp"
#include "bms/group/chain.hpp"

namespace bms {

/// u = u' + alpha(n). Throws unless `alpha` is finite and real.
inline Chain<Supertranslation> supertranslation(const detail::ModesArgument& alpha) {
  return Chain(Supertranslation(alpha.value));
}

/// The observer whose origin is at the old one's (dt, dx): alpha = dt - dx.n.
inline Chain<Translation> translation(double dt, const detail::VectorArgument& dx = {}) {
  return Chain(Translation(dt, dx));
}

/// The observer with the axes R x ~R, R y ~R and R z ~R. Throws unless R is a unit rotor.
template <class SpatialRotorLike>
Chain<Rotation> rotation(const SpatialRotorLike& rotor) {
  return Chain(Rotation(detail::checked_spatial_rotor(rotor)));
}

inline Chain<Rotation> rotation(const Eigen::Quaterniond& unit_quaternion) {
  return rotation(to_rotor(unit_quaternion));
}

/// `rotation({})` does nothing.
inline Chain<Rotation> rotation(detail::EmptyBraces /*nothing*/) {
  return rotation(SpatialRotor(1.0));
}

/// The observer whose axes are turned by `angle`, right-handed, about `axis`.
inline Chain<Rotation> rotation(const detail::VectorArgument& axis, double angle) {
  return Chain(Rotation(axis, angle));
}

/// The observer who moves with `velocity`, in units of c. Throws unless the speed is below 1.
inline Chain<LorentzBoost> lorentz_boost(const detail::VectorArgument& velocity) {
  return Chain(LorentzBoost(velocity));
}

/// The observer with the axes L t ~L, L x ~L, L y ~L and L z ~L. Throws unless L is a unit rotor.
template <class RotorLike>
Chain<LorentzTransformation> lorentz(const RotorLike& rotor) {
  return Chain(LorentzTransformation(detail::checked_rotor(rotor)));
}

}  // namespace bms
