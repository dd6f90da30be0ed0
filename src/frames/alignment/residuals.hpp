// The distance between the transformed moving data and the target, and its derivatives.
#pragma once

#include <span>
#include <vector>

#include "frames/alignment/field_pairs.hpp"
#include "frames/alignment/normal_equations.hpp"
#include "frames/trial_frame.hpp"

namespace bms::detail {

/// The inner products of the changes that some generators make to the data.
struct Sensitivity {
  Eigen::MatrixXd compared;  ///< Over the modes that the distance includes.
  Eigen::MatrixXd whole;     ///< Over all modes.
};

class WindowDistance {
 public:
  /// A generator may raise l by `ell_spread`, so the derivatives need that many more.
  WindowDistance(const ErasedData& moving, std::span<const FieldLaw> laws,
                 std::vector<FieldPair> pairs, int ell_spread, const TransformOptions& options);

  std::span<const FieldPair> pairs() const { return pairs_; }

  /// Compares at no more than this many of the target's times. At first it uses them all.
  void thin_to(Index samples);
  Index samples() const { return std::ssize(rule_.rows); }

  WindowObserver& observer() { return observer_; }

  /// Whether the frame's supertranslation can add a constant to this field.
  bool has_free_offset(const FieldPair& pair) const;

  /// The weighted mean square of the target.
  double power() const;

  /// The distance of each field, and the weighted sum of their squares.
  std::vector<FieldResidual> residuals(std::span<const AnyWaveform> seen) const;
  double cost(std::span<const AnyWaveform> seen) const;

  /// For a step from the frame of `seen` along each generator. The gradient is that of the cost;
  /// on many samples the matrix is an estimate from some of them.
  NormalEquations linearized(std::span<const AnyWaveform> seen,
                             std::span<const BmsGenerator> generators) const;

  /// A free offset is left out of the data: the descent removes it, and until then it would swamp
  /// what rotations and boosts do.
  Sensitivity sensitivity(std::vector<AnyWaveform> seen,
                          std::span<const BmsGenerator> generators) const;

 private:
  std::span<const FieldLaw> laws_;
  std::vector<FieldPair> pairs_;
  int ell_spread_;
  int degree_;
  int threads_;
  WindowObserver observer_;
  SampleRule rule_;
  std::vector<double> powers_;  // For each pair.
};

}  // namespace bms::detail
