// The Lie algebra of the BMS group.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "bms/algebra/multivector.hpp"
#include "bms/group/total_supertranslation.hpp"
#include "bms/sphere/modes.hpp"

namespace bms {

/// An infinitesimal change of frame. To first order it moves a point (u', n') by
///   n - n' = rotation x n + boost - (boost.n) n,    u - u' = supertranslation(n) - (boost.n) u.
/// The default is zero.
struct BmsGenerator {
  /// A real function.
  Modes<0> supertranslation = Modes<0>(0);
  /// The axis times the angle.
  Eigen::Vector3d rotation = Eigen::Vector3d::Zero();
  /// The direction times the rapidity.
  Eigen::Vector3d boost = Eigen::Vector3d::Zero();
};

BmsGenerator operator+(const BmsGenerator& a, const BmsGenerator& b);
BmsGenerator operator-(const BmsGenerator& a, const BmsGenerator& b);
BmsGenerator operator-(const BmsGenerator& a);
BmsGenerator operator*(double factor, const BmsGenerator& a);
BmsGenerator operator*(const BmsGenerator& a, double factor);
BmsGenerator operator/(const BmsGenerator& a, double divisor);

/// The bivector whose exponential is the generator's Lorentz rotor.
Bivector to_bivector(const BmsGenerator& generator);
BmsGenerator to_generator(const Bivector& bivector);

/// [a, b], with the sign for which commutator(exp(s a), exp(s b)) tends to exp(s^2 [a, b]). It is
/// exact: a boost raises l by one at most.
BmsGenerator bracket(const BmsGenerator& a, const BmsGenerator& b);

/// The generator of conjugate(g, exp(s generator)), cut off at `ell_max`.
Truncated<BmsGenerator> adjoint(const BmsElement& g, const BmsGenerator& generator, int ell_max);

/// The real coordinates of a generator, up to `ell_max`. There are 6 + (ell_max + 1)^2:
///   0 to 2, the rotation;  3 to 5, the boost;  6, dt;  7 to 9, dx;
///   6 + l (l + 1) + m for l >= 2, the coefficient of the real harmonic of mean square 1 that
///   varies as cos(m phi) for m >= 0, and as sin(|m| phi) for m < 0.
Eigen::VectorXd to_coordinates(const BmsGenerator& generator, int ell_max);

/// The generator with these coordinates, whose number gives `ell_max`.
BmsGenerator from_coordinates(const Eigen::Ref<const Eigen::VectorXd>& coordinates);

/// The highest `ell_max` of a basis, whose memory grows as the fourth power.
inline constexpr int basis_ell_limit = 64;

/// The generators that have one coordinate of 1 each. For `ell_max` = 1, those of Poincare's group.
std::vector<BmsGenerator> generator_basis(int ell_max);

}  // namespace bms
