// A real function on the sphere, arranged so that its value, eth and eth^2 come from one pass.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/sphere/modes.hpp"
#include "core/cache.hpp"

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

  /// This costs l^2 at first, and only l once the points are many and l is high.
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

  /// The coefficients of one power of w in G and in its two derivatives by z.
  struct Order {
    Pair g, g_z, g_zz;
  };

  /// Sums the `count` terms from `term`, and moves past them.
  static Order sum_order(const SeriesTerm*& term, int count, double z);

  /// All orders at a colatitude, by falling m, interpolated within a zone of the sphere.
  void interpolate_orders(double theta, std::span<Order> orders) const;

  /// `next_order()` gives them by falling m.
  template <class Next>
  Values from_orders(const Eigen::Matrix3d& axes, Next next_order) const;

  Modes<0> modes_;
  /// By falling m, then by rising l.
  std::vector<SeriesTerm> terms_;
  /// For each zone, a column of all orders at each of its nodes.
  Cache<int, Eigen::MatrixXd> zones_;
};

}  // namespace bms::detail
