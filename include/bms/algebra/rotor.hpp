// Lorentz rotors, which act as R a ~R, and their action on the sphere of null directions.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <complex>

#include "bms/algebra/exp.hpp"
#include "bms/algebra/normalize.hpp"
#include "bms/algebra/product.hpp"

namespace bms {

/// Any Lorentz rotor, with the blades 1, zy, xz, yx, tx, ty, tz, txyz.
using Rotor = Multivector<BladeSet::even>;
/// A rotation, with the blades 1, zy, xz, yx: a quaternion.
using SpatialRotor = Multivector<BladeSet::spatial_rotor>;
/// A pure boost, with the blades 1, tx, ty, tz.
using BoostRotor = Multivector<BladeSet::boost_rotor>;

/// An expression that converts to `Rotor`.
template <class E>
concept RotorExpression = SingleMultivector<E, BladeSet::even>;
/// An expression that converts to `SpatialRotor`.
template <class E>
concept SpatialRotorExpression = SingleMultivector<E, BladeSet::spatial_rotor>;

/// Throws InvalidArgument unless the rotor is finite and R ~R = 1, to 1e-10 of the sum of its
/// squared components (which is the Lorentz factor).
void require_unit_rotor(const Rotor& rotor);

/// w + x zy + y xz + z yx, not normalised.
constexpr SpatialRotor quaternion(double w, double x, double y, double z) { return {w, x, y, z}; }

inline Eigen::Quaterniond to_quaternion(const SpatialRotor& rotor) {
  return {rotor[basis::scalar], rotor[basis::zy], rotor[basis::xz], rotor[basis::yx]};
}

inline SpatialRotor to_rotor(const Eigen::Quaterniond& q) { return {q.w(), q.x(), q.y(), q.z()}; }

/// exp(phi yx / 2) exp(theta xz / 2), which takes x, y and z to the unit vectors along theta, phi
/// and r at that point of the sphere.
SpatialRotor spherical_rotor(double theta, double phi);

/// The same for the point in this direction, which may have any length but zero.
SpatialRotor spherical_rotor(const Eigen::Vector3d& direction);

/// R z ~R: the point of the sphere that a rotor stands for.
Eigen::Vector3d direction(const SpatialRotor& rotor);

/// R v ~R.
Eigen::Vector3d rotate(const SpatialRotor& rotor, const Eigen::Vector3d& vector);

/// The pure boost that takes t to gamma (t + velocity). Throws unless the speed is below 1.
BoostRotor boost_rotor(const Eigen::Vector3d& velocity);

/// The velocity of the observer L t ~L.
Eigen::Vector3d velocity(const Rotor& rotor);

template <class T>
struct BasicBoostThenRotation {
  Multivector<BladeSet::boost_rotor, T> boost;
  Multivector<BladeSet::spatial_rotor, T> rotation;

  template <class U>
  operator BasicBoostThenRotation<U>() const {
    return {boost, rotation};
  }
};

template <class T>
struct BasicRotationThenBoost {
  Multivector<BladeSet::spatial_rotor, T> rotation;
  Multivector<BladeSet::boost_rotor, T> boost;

  template <class U>
  operator BasicRotationThenBoost<U>() const {
    return {rotation, boost};
  }
};

using BoostThenRotation = BasicBoostThenRotation<double>;
using RotationThenBoost = BasicRotationThenBoost<double>;

/// L = boost * rotation. For a product of two boosts, the rotation is Wigner's.
BoostThenRotation split_boost_rotation(const Rotor& rotor);

/// L = rotation * boost, with the same rotation as in the other order.
RotationThenBoost split_rotation_boost(const Rotor& rotor);

namespace detail::clifford {

/// An expression whose numbers a double cannot hold.
template <class E>
concept BeyondDouble =
    SingleMultivector<E> && !std::same_as<Common<typename E::Scalar, double>, double>;

/// A boost is cosh + txyz sinh, with a real quaternion cosh. So on whichever side it stands, the
/// spatial blades of its product with a rotation hold cosh times that rotation.
template <class T>
BasicBoostThenRotation<T> boost_then_rotation(const Multivector<BladeSet::even, T>& rotor) {
  const auto rotation = normalized(project<BladeSet::spatial_rotor>(rotor));
  return {project<BladeSet::boost_rotor>(rotor * ~rotation), rotation};
}

template <class T>
BasicRotationThenBoost<T> rotation_then_boost(const Multivector<BladeSet::even, T>& rotor) {
  const auto rotation = normalized(project<BladeSet::spatial_rotor>(rotor));
  return {rotation, project<BladeSet::boost_rotor>(~rotation * rotor)};
}

}  // namespace detail::clifford

/// The same two, in the rotor's own type of number.
template <detail::clifford::BeyondDouble E>
auto split_boost_rotation(const E& rotor) {
  static_assert(RotorExpression<E>, "only a rotor splits into a boost and a rotation");
  return detail::clifford::boost_then_rotation<typename E::Scalar>(project<BladeSet::even>(rotor));
}

template <detail::clifford::BeyondDouble E>
auto split_rotation_boost(const E& rotor) {
  static_assert(RotorExpression<E>, "only a rotor splits into a rotation and a boost");
  return detail::clifford::rotation_then_boost<typename E::Scalar>(project<BladeSet::even>(rotor));
}

/// A point of the new observer's sphere, as the old observer describes it.
struct Aberrated {
  /// The point n, and the tangent basis there that carries the spin phase.
  SpatialRotor rotor;
  /// The conformal factor: 1 / k = gamma (1 - v.n).
  double k;
  /// eth(k) / k in the old frame: a function of spin weight 1, evaluated at `rotor`.
  std::complex<double> eth_log_k;
};

/// Carries `point`, on the sphere of the observer with the frame L, to the sphere of the observer
/// at rest, along future-directed rays. Both arguments must be unit rotors; neither is checked.
Aberrated aberrate(const Rotor& frame, const SpatialRotor& point);

namespace detail {

/// For entry points that take a rotation: one sentence at compile time for the wrong kind of
/// argument, and InvalidArgument at run time for a rotor that is not a unit one.
template <class E>
SpatialRotor checked_spatial_rotor([[maybe_unused]] const E& expression) {
  static_assert(SpatialRotorExpression<E>,
                "a rotation needs a spatial rotor, with no blades but 1, zy, xz and yx");
  SpatialRotor rotor;
  if constexpr (SpatialRotorExpression<E>) rotor = expression;
  require_unit_rotor(rotor);
  return rotor;
}

/// The same for entry points that take any Lorentz transformation.
template <class E>
Rotor checked_rotor([[maybe_unused]] const E& expression) {
  static_assert(RotorExpression<E>,
                "a Lorentz transformation needs a rotor, with only even blades");
  Rotor rotor;
  if constexpr (RotorExpression<E>) rotor = expression;
  require_unit_rotor(rotor);
  return rotor;
}

}  // namespace detail
}  // namespace bms
