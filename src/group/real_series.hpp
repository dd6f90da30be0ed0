// A real function on the sphere, arranged so that its value, eth and eth^2 come from one pass.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/sphere/modes.hpp"

namespace bms::detail {

/// The columns R x ~R, R y ~R and n = R z ~R. The first two span the tangent plane, with
/// m = (first + i second) / sqrt 2, and eth is minus the derivative along m.
inline Eigen::Matrix3d axes_at(const SpatialRotor& point) {
  return to_quaternion(point).toRotationMatrix();
}

/// With w = x + i y, a harmonic is w^m Q_lm(z) for a polynomial Q, so a real function is Re G(w, z)
/// for a polynomial G. The complex line n + s m lies in the sphere, because m is null, so eth^2 is
/// the plain second derivative of Re G along it. No angle appears, and the poles are not special.
class RealSeries {
 public:
  struct Values {
    double value;
    Complex eth, eth2;
  };

  /// The modes must be those of a real function.
  explicit RealSeries(Modes<0> modes);

  const Modes<0>& modes() const { return modes_; }

  Values at(const SpatialRotor& point) const;

 private:
  /// A complex number in one vector register.
  using Pair = Eigen::Array2d;

  /// dQ_lm/dz is a multiple of Q_l(m+1), so each Q_lm enters G at the order m, dG/dz at m - 1, and
  /// the second derivative at m - 2.
  struct SeriesTerm {
    Pair in_g, in_g_z, in_g_zz;
    /// Q_(l+1)m = slope z Q_lm - damping Q_(l-1)m
    double slope, damping;
  };

  Modes<0> modes_;
  /// By falling m, then by rising l.
  std::vector<SeriesTerm> terms_;
};

}  // namespace bms::detail
