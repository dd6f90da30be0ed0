// The charges of one trial frame, averaged over a window.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "bms/waveform/series.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms::detail {

/// Times, and weights that give the mean over a window.
struct WindowRule {
  /// Boole's rule, on panels that each span about four of the `samples`.
  WindowRule(TimeRange window, std::span<const double> samples);

  Modes<0> mean(const TimeSeries<0>& series) const;

  std::vector<double> times;
  std::vector<double> weights;
};

struct MeanCharges {
  Modes<0> supermomentum;
  Eigen::Vector4d four_momentum = Eigen::Vector4d::Zero();
  Eigen::Vector3d center_of_mass = Eigen::Vector3d::Zero();
  Eigen::Vector3d spin = Eigen::Vector3d::Zero();
  /// Whether the fields are far from the Bianchi identity that makes the supermomentum real.
  bool inconsistent = false;

  // At each of the rule's times, for a fit to the centre of mass.
  Series<Eigen::Vector3d> position;
  Waveform<Shear> sigma;
};

/// `fields` are psi1, psi2, and the shear or the strain.
MeanCharges mean_charges(std::vector<AnyWaveform> fields, const WindowRule& rule, int ell_max,
                         int degree);

/// Throws if there is no rest frame, and warns if the fields are inconsistent.
void check_physical(const MeanCharges& mean);

}  // namespace bms::detail
