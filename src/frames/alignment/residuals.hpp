// The distance between the transformed moving data and the target, and its derivatives.
#pragma once

#include <span>
#include <vector>

#include "bms/frames/alignment.hpp"
#include "frames/alignment/normal_equations.hpp"
#include "frames/trial_frame.hpp"
#include "transform/bound_laws.hpp"

namespace bms::detail {

/// A field that both sides have.
struct FieldPair {
  std::size_t place;  ///< Among the moving fields.
  AnyWaveformView moving;
  AnyWaveformView target;  ///< Cut to the window.
  int ell_max;

  Index modes() const { return mode_count(target.field().spin_weight, ell_max); }

  /// The modes that are compared, of either side, at one of its times.
  Eigen::Map<const Eigen::VectorXcd> row(const AnyWaveformView& side, Index time) const {
    return {side.data().data() + time * columns_of(side), modes()};
  }
};

/// One for each field of the target. Throws if they cannot be compared over this window.
std::vector<FieldPair> pair_fields(std::span<const AnyWaveformView> moving,
                                   std::span<const AnyWaveformView> target, TimeRange window,
                                   const AlignmentOptions& options);

class Mismatch {
 public:
  /// A generator may raise l by `ell_spread`, so the derivatives need that many more.
  Mismatch(const ErasedData& moving, std::span<const FieldLaw> laws,
           std::span<const FieldPair> pairs, int ell_spread, const TransformOptions& options);

  /// Compares at no more than this many of the target's times. At first it uses them all.
  void thin_to(Index samples);

  WindowObserver& observer() { return observer_; }

  /// The mean square of the target.
  double power() const;

  /// The distance of each field, and the sum of their squares.
  std::vector<FieldResidual> residuals(std::span<const AnyWaveform> seen) const;
  double cost(std::span<const AnyWaveform> seen) const;

  /// For a step from the frame of `seen` along each generator.
  NormalEquations linearized(std::span<const AnyWaveform> seen,
                             std::span<const BmsGenerator> generators) const;

 private:
  std::span<const FieldLaw> laws_;
  std::span<const FieldPair> pairs_;
  int degree_;
  int threads_;
  WindowObserver observer_;
  std::vector<Index> rows_;
  std::vector<double> weights_;
  std::vector<double> powers_;  // For each pair.
};

}  // namespace bms::detail
