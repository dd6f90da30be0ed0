// The conditions that a target strain sets on the rotation, the time and the phase.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "bms/frames/superrest.hpp"
#include "frames/trial_frame.hpp"

namespace bms::detail {

struct RigidStep {
  Eigen::Vector3d turn = Eigen::Vector3d::Zero();  ///< The axis times the angle.
  double wait = 0;
  /// What was left of each condition before the step.
  double tilt = 0;
  double time_and_phase = 0;
};

class StrainMatch {
 public:
  /// `fields` hold the strain or the shear. They and the options must outlive this.
  StrainMatch(std::span<const AnyWaveformView> fields, const Waveform<Strain>& target,
              TimeRange window, const SuperrestOptions& options, const TransformOptions& accuracy);
  StrainMatch(const StrainMatch&) = delete;
  StrainMatch& operator=(const StrainMatch&) = delete;

  /// The time translations and rotations at which the news match best: one near the data's own
  /// clock, if that is a fair match, and the best of all. Warns if the opposite sign fits better.
  std::vector<TrialFrame> starts(int frame_ell_max);

  /// Newton's step from the frame g.
  RigidStep step_from(const BmsElement& g);

  const std::vector<BmsGenerator>& undetermined() const { return undetermined_; }

  Comparison compared(const BmsElement& g);

  /// Names the likely cause, if the strain in the frame g is far from the target.
  void warn_of_differences(const BmsElement& g);

 private:
  void linearize();
  Waveform<Strain> seen_by(const BmsElement& g);
  /// The modes of the list at each time, scaled so that the target's have length 1.
  Eigen::VectorXcd weighted(const TimeSeries<-2>& strain) const;

  const SuperrestOptions& options_;
  int degree_;
  ErasedData data_;
  Waveform<Strain> whole_target_;  // All its samples in the window, up to the l that both have.
  Waveform<Strain> target_;        // Enough of them to resolve the signal.
  ModeList modes_;
  WindowObserver observer_;
  std::vector<double> weights_;
  double norm_ = 1;
  bool warned_ = false;

  Series<Eigen::Vector3d> axis_;  // The unit angular velocity of the target's news.
  double orbital_frequency_ = 0;

  // A step has four coordinates: two tilts, the turn about the mean axis, and the wait.
  Eigen::Matrix3d axes_;
  Eigen::MatrixXcd jacobian_;
  Eigen::Matrix4d metric_;
  Eigen::Matrix2d tilt_inverse_;
  Eigen::Matrix4d phase_inverse_;  // Within the steps that keep the tilt's condition.
  std::vector<BmsGenerator> undetermined_;
};

}  // namespace bms::detail
