#include "frames/alignment/normal_equations.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "bms/core/error.hpp"

namespace bms::detail {

Eigen::MatrixXd inner_products_of(const Eigen::MatrixXcd& columns) {
  const Eigen::Map<const Eigen::MatrixXd> parts(reinterpret_cast<const double*>(columns.data()),
                                                2 * columns.rows(), columns.cols());
  Eigen::MatrixXd lower = Eigen::MatrixXd::Zero(columns.cols(), columns.cols());
  lower.selfadjointView<Eigen::Lower>().rankUpdate(parts.transpose());
  return lower.selfadjointView<Eigen::Lower>();
}

DampedSteps::DampedSteps(const NormalEquations& equations, const Eigen::VectorXd& least_scales)
    : scales_(equations.matrix.diagonal().cwiseSqrt().cwiseMax(least_scales).cwiseInverse()) {
  if (!equations.matrix.allFinite()) {
    fail<InvalidArgument>("the derivatives of the data overflow; rescale the data or their times");
  }
  const Eigen::MatrixXd scaled = scales_.asDiagonal() * equations.matrix * scales_.asDiagonal();
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(scaled);
  vectors_ = solver.eigenvectors();
  const Eigen::Index determined = (solver.eigenvalues().array() > 1e-10).count();
  values_ = solver.eigenvalues().tail(determined);
  const Eigen::VectorXd gradient = scales_.cwiseProduct(equations.gradient);
  slopes_ = vectors_.rightCols(determined).transpose().lazyProduct(gradient);
}

Eigen::VectorXd DampedSteps::step(double damping) const {
  const Eigen::VectorXd lengths = -slopes_ / (values_ + damping);
  return scales_.cwiseProduct(vectors_.rightCols(values_.size()).lazyProduct(lengths));
}

double DampedSteps::promised_gain() const { return (slopes_.square() / values_).sum(); }

double DampedSteps::stiffer(double damping) const {
  return std::max(8 * damping, values_.size() > 0 ? values_[0] : 1.0);
}

// Gauss-Jordan elimination separates the directions, which the decomposition mixes at random.
Eigen::MatrixXd DampedSteps::undetermined() const {
  Eigen::MatrixXd basis = vectors_.leftCols(vectors_.cols() - values_.size());
  Eigen::VectorXd units(basis.cols());
  for (Eigen::Index i = 0; i < basis.cols(); ++i) {
    Eigen::Index pivot = 0;
    basis.col(i).cwiseAbs().maxCoeff(&pivot);
    const Eigen::VectorXd column = basis.col(i) / basis(pivot, i);
    for (Eigen::Index j = 0; j < basis.cols(); ++j)
      basis.col(j) -= double{basis(pivot, j)} * column;
    basis.col(i) = column;
    units[i] = 1 / scales_[pivot];
  }
  return scales_.asDiagonal() * basis * units.asDiagonal();
}

}  // namespace bms::detail
