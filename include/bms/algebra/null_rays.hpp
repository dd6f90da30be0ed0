// What a change of observer does to null rays: the appendices of arXiv:1509.00862 as functions.
#pragma once

#include <Eigen/Core>

#include "bms/algebra/array.hpp"
#include "bms/algebra/rotor.hpp"
#include "bms/algebra/unit_rotor.hpp"

namespace bms {

/// A direction n labels the ray along t + n that an emitter sends into the future, or the ray
/// along -t + n on which an observer looks into the past.
enum class Rays { future, past };

/// `aberrate` for either kind of ray, with its arguments checked. For past rays,
/// 1 / k = gamma (1 + v.n).
Aberrated aberrate(const Rotor& frame, const SpatialRotor& point, Rays rays);

/// The paper's B': the rotation, in the plane of the velocity and the point, that takes a point of
/// the moving observer's sphere to where the observer at rest finds the same ray.
SpatialRotor aberration_rotor(const Eigen::Vector3d& velocity, const SpatialRotor& point,
                              Rays rays = Rays::future);

/// k = 1 / (gamma (1 -+ v.n)), where n is the unit vector along `direction`, as the observer at
/// rest measures it.
double conformal_factor(const Eigen::Vector3d& velocity, const Eigen::Vector3d& direction,
                        Rays rays = Rays::future);

/// The angles with R = +-spherical_rotor(theta, phi) exp(spin_phase x y / 2).
struct SphericalAngles {
  /// In [0, pi].
  double theta;
  /// In [-pi, pi].
  double phi;
  /// In [-pi, pi]. The rotor's tangent vector m is exp(i spin_phase) times the standard one.
  double spin_phase;
};

/// At a pole, where the last two angles are not independent, the spin phase is 0.
SphericalAngles spherical_angles(const SpatialRotor& rotor);

/// The paper's lambda: the spin phase with which the observer at rest sees the tangent basis
/// `point` of the observer with the frame L.
double spin_phase(const Rotor& frame, const SpatialRotor& point, Rays rays = Rays::future);

/// Components (t, x, y, z) of null vectors with l.n = -1 and m.mbar = 1.
struct NullTetrad {
  Eigen::Vector4d l;
  Eigen::Vector4d n;
  Eigen::Vector4cd m;
  Eigen::Vector4cd mbar;
};

/// The images under L of t + z, t - z, x + i y and x - i y, each divided by sqrt 2. For the point R
/// of a moving observer, pass frame * R.
NullTetrad null_tetrad(const Rotor& rotor);

/// The tetrads of an array of rotors, as vectors of the algebra. m has spin weight 1.
template <class T = double>
struct NullTetradArray {
  MultivectorArray<BladeSet::vector, T> l;
  MultivectorArray<BladeSet::vector, T> n;
  MultivectorArray<BladeSet::vector, std::complex<T>> m;
  MultivectorArray<BladeSet::vector, std::complex<T>> mbar;
};

/// Throws InvalidArgument unless every element is a unit rotor.
template <MultivectorArrayExpression E>
auto null_tetrad(const E& rotors) {
  namespace clifford = detail::clifford;
  using T = clifford::Real<typename E::Scalar>;
  static_assert(
      clifford::is_subset(E::blades, BladeSet::even) && std::same_as<T, typename E::Scalar>,
      "null_tetrad takes real rotors, which have only even blades");
  const auto unit = evaluate(clifford::map<clifford::RequireUnit>(project<BladeSet::even>(rotors)));
  const T root_half = clifford::square_root(T(0.5));
  const auto image = [&](const Multivector<BladeSet::vector, T>& v) {
    return MultivectorArray<BladeSet::vector, T>(sandwich(unit, root_half * v));
  };
  const auto x = image(basis::x);
  const auto y = image(basis::y);
  const auto m = [&](int sign) { return evaluate(x + std::complex<T>(T(0), T(sign)) * y); };
  return NullTetradArray<T>{image(basis::t + basis::z), image(basis::t - basis::z), m(1), m(-1)};
}

}  // namespace bms
