// A linear least-squares problem, the smallest |r + J x|, gathered a few rows at a time.
#pragma once

#include <Eigen/Core>

namespace bms::detail {

struct NormalEquations {
  explicit NormalEquations(Eigen::Index unknowns)
      : matrix(Eigen::MatrixXd::Zero(unknowns, unknowns)),
        gradient(Eigen::VectorXd::Zero(unknowns)) {}

  /// The unknowns are real, so each complex row counts as two.
  void add_rows(const Eigen::MatrixXcd& jacobian, const Eigen::VectorXcd& residual);

  Eigen::MatrixXd matrix;    ///< The lower triangle of J^T J.
  Eigen::VectorXd gradient;  ///< J^T r
};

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
