// A linear least-squares problem, the smallest |r + J x|.
#pragma once

#include <Eigen/Core>

namespace bms::detail {

struct NormalEquations {
  Eigen::MatrixXd matrix;    ///< J^T J
  Eigen::VectorXd gradient;  ///< J^T r
};

/// J^T J for some rows of J. The unknowns are real, so each complex row counts as two.
Eigen::MatrixXd inner_products_of(const Eigen::MatrixXcd& columns);

/// The steps of Levenberg and Marquardt for any damping, from one decomposition.
class DampedSteps {
 public:
  /// Each column of J is scaled by its norm, or by its `least_scale` if that is larger, so that a
  /// column of rounding errors stays small. A combination of them below 1e-5 is undetermined.
  DampedSteps(const NormalEquations& equations, const Eigen::VectorXd& least_scales);

  /// With no damping, the step of Gauss and Newton.
  Eigen::VectorXd step(double damping) const;

  /// By how much the undamped step would lower |r|^2.
  double promised_gain() const;

  /// The next damping to try after this one has failed.
  double stiffer(double damping) const;

  /// A basis of the undetermined directions. Each column has a 1 where all the others have 0.
  Eigen::MatrixXd undetermined() const;

 private:
  Eigen::VectorXd scales_;
  Eigen::MatrixXd vectors_;  // The undetermined ones come first.
  Eigen::ArrayXd values_;    // These two are for the determined ones.
  Eigen::ArrayXd slopes_;
};

}  // namespace bms::detail
