// What an alignment compares: which fields, which of their modes, and with what weights.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <span>
#include <vector>

#include "bms/frames/alignment.hpp"
#include "transform/bound_laws.hpp"

namespace bms::detail {

/// Two waveforms that differ by more than this, relative to the target, do not match.
inline constexpr double large_residual = 0.05;

inline bool is_strain_or_shear(const FieldInfo& field) {
  return field.name == Strain::name || field.name == Shear::name;
}

/// The trapezoidal rule on at most `most` of the times, for the mean over them and the sphere.
struct SampleRule {
  SampleRule(std::span<const double> times, Index most);

  /// A rougher rule, in which each of at most `most` samples has the weight of a run of these.
  SampleRule pooled(Index most) const;

  std::vector<Index> rows;
  std::vector<double> weights;
};

/// A field that both sides have.
struct FieldPair {
  std::size_t place;  ///< Among the moving fields.
  AnyWaveformView moving;
  AnyWaveformView target;  ///< Cut to the window.
  int ell_max;
  Eigen::ArrayXd mask;  ///< 1 for each mode that is compared, and 0 for the others.
  double sign;          ///< The factor on the target.
  bool flips;           ///< Whether the opposite sign convention negates this field.
  double weight = 1;

  Index modes() const { return mode_count(target.field().spin_weight, ell_max); }
  ModeList compared() const;

  /// The modes of either side at one of its times, with zeros for those not compared.
  auto row(const AnyWaveformView& side, Index time) const {
    return mask *
           Eigen::Map<const Eigen::ArrayXcd>(side.data().data() + time * columns_of(side), modes());
  }
  auto wanted(Index time) const { return sign * row(target, time); }
};

/// One for each field that both have. Throws if they cannot be compared over this window.
std::vector<FieldPair> pair_fields(std::span<const AnyWaveformView> moving,
                                   std::span<const AnyWaveformView> target, TimeRange window,
                                   const AlignmentOptions& options);

/// The pairs without the modes of radiation that either side has as exact zeros, if there are any.
std::optional<std::vector<FieldPair>> without_zero_modes(std::vector<FieldPair> pairs);

}  // namespace bms::detail
