// Levenberg-Marquardt on the group. Each step is a generator in the frame reached so far, so the
// Jacobian is the Lie algebra's action on what that frame sees.
#pragma once

#include <limits>
#include <string>
#include <vector>

#include "frames/alignment/freedom.hpp"
#include "frames/alignment/residuals.hpp"

namespace bms::detail {

struct Descent {
  TrialFrame frame;
  Freedom freedom;
  std::vector<AnyWaveform> seen{};
  int rings = 0;  ///< The finest grid that `seen` needed.
  double cost = std::numeric_limits<double>::infinity();
  int iterations = 0;
  bool converged = false;
  /// Why the last iteration's step left the data, if it did.
  std::string obstacle{};
  /// Among the coordinates that are free.
  std::vector<BmsGenerator> undetermined{};
};

class Descender {
 public:
  Descender(WindowDistance& distance, const AlignmentOptions& options, double width)
      : distance_(distance), options_(options), width_(width) {}

  BmsElement element(const TrialFrame& frame) const;

  /// The part of a mean square that the transformation's own error may account for.
  double noise(double cost) const;

  /// Looks from this frame, and holds the coordinates that the distance barely sees there.
  Descent start(TrialFrame frame, Freedom freedom) const;

  /// Continues until it has converged, is stuck, has taken this many steps in all, or has no
  /// prospect of a cost below `rival`.
  void descend(Descent& descent, int most_iterations,
               double rival = std::numeric_limits<double>::infinity()) const;

 private:
  struct Model {
    DampedSteps steps;
    double frequency;
  };

  void look(Descent& descent) const;
  Eigen::VectorXd least_scales(const Freedom& freedom) const;
  Model linearize(Descent& descent) const;
  bool plausible(const Eigen::VectorXd& step, double frequency) const;
  bool take_step(Descent& descent, const Model& model, double& damping) const;

  WindowDistance& distance_;
  const AlignmentOptions& options_;
  double width_;
};

}  // namespace bms::detail
