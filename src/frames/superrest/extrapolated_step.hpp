// Anderson's acceleration of an iteration that converges only linearly.
#pragma once

#include <Eigen/QR>
#include <algorithm>
#include <vector>

namespace bms::detail {

class StepExtrapolator {
 public:
  /// The step to take in place of the `proposed` one. It goes to the mixture of the last few points
  /// whose proposals cancel best, and on by what is left of those.
  Eigen::VectorXd operator()(const Eigen::VectorXd& proposed) {
    if (proposals_.size() > depth) {
      proposals_.erase(proposals_.begin());
      steps_.erase(steps_.begin());
    }
    proposals_.push_back(proposed);
    Eigen::MatrixXd changes(proposed.size(), std::ssize(steps_));
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      changes.col(static_cast<Eigen::Index>(i)) = proposals_[i + 1] - proposals_[i];
    }
    Eigen::VectorXd step = proposed;
    if (!steps_.empty()) {
      const Eigen::VectorXd weights = changes.colPivHouseholderQr().solve(proposed);
      for (Eigen::Index i = 0; i < weights.size(); ++i) {
        step -= weights[i] * (steps_[static_cast<std::size_t>(i)] + changes.col(i));
      }
    }
    // Proposals that are only noise give a wild mixture.
    if (!(step.norm() <= 20 * proposed.norm())) step = proposed;
    return steps_.emplace_back(std::move(step));
  }

 private:
  static constexpr std::size_t depth = 5;
  std::vector<Eigen::VectorXd> proposals_, steps_;
};

}  // namespace bms::detail
