// The frame in which one waveform is closest to another. docs/frames.md has the definitions.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bms/frames/mode_list.hpp"
#include "bms/frames/reframed.hpp"
#include "bms/group/generator.hpp"
#include "bms/transform/complete_times.hpp"

namespace bms {

/// The highest l of the supertranslation that an alignment looks for.
inline constexpr int alignment_ell_limit = 16;

enum class Subgroup {
  time_and_phase,      ///< A time translation and a turn about z.
  rotations,           ///< Any rotation, with the times as they are.
  time_and_rotations,  ///< A time translation and any rotation.
  poincare,            ///< Also space translations and boosts.
  bms,                 ///< Also supertranslations, up to `frame_ell_max` in the target's frame.
};

/// The factor on one field's squared distance: `{field_info<Psi2>(), 0.1}`.
struct FieldWeight {
  FieldInfo field;
  double weight = 1;
};

struct AlignmentOptions {
  Subgroup subgroup = Subgroup::bms;

  /// For `Subgroup::bms`, the supertranslation's highest l, at least 1. Any l above the
  /// distance's is left undetermined.
  int frame_ell_max = 4;

  /// The highest l that the distance includes. It never includes modes that either side lacks.
  std::optional<int> distance_ell_max{};

  /// How far the coarse search may shift the times. Default: as far as the data allow.
  std::optional<double> max_time_shift{};

  /// A guess, which replaces the coarse search. The result is this times an element of the
  /// subgroup.
  std::optional<BmsElement> guess{};

  int max_iterations = 100;

  /// For the final transformation. The search uses its `tolerance`, `spline_degree`, `rings` and
  /// `threads`.
  TransformOptions transform{};

  /// The modes to compare. By default, all that both sides have.
  ModeList modes{};

  /// Without `modes`, whether a mode of the radiation that is exactly zero at every time counts as
  /// one that its side lacks. It is compared all the same if some frame matches it too.
  bool skip_zero_modes = true;

  /// The fields to fit. By default the strain or the shear alone, if the target has one that
  /// varies in the window, and otherwise all of the target's fields.
  std::vector<FieldWeight> weights{};

  /// Divides each field's squared distance by its own mean square in the target. Without
  /// `weights`, all the fields that do not vanish are then fitted.
  bool relative_weights = false;

  /// Compares with the target negated: its strain or shear, or its only field.
  bool flip_target_sign = false;

  /// A coordinate of the frame is left undetermined if less than this fraction of the change that
  /// it makes lies in the modes compared. 0 frees them all, up to `frame_ell_max`.
  double least_visibility = 0.2;
};

/// Root mean squares over the window and the sphere.
struct FieldResidual {
  FieldInfo field;
  double distance = 0;
  double target_norm = 0;
};

/// What the distance took from one field.
struct FittedField {
  FieldInfo field;
  double weight = 1;  ///< The factor on its squared distance.
  ModeList modes{};
};

struct Alignment {
  /// After any `guess`: a boost, a rotation and a supertranslation, in that order.
  BmsElement element;

  /// The distance over the target's norm, with the weighted squares of the fields added up in each.
  double residual = 0;
  /// For every field that both sides have, whether it was fitted or not.
  std::vector<FieldResidual> field_residuals;
  int iterations = 0;

  /// A basis of the changes of the new frame, within the subgroup, that the distance does not see,
  /// or barely. The solver takes no step along them.
  std::vector<BmsGenerator> undetermined;

  std::vector<FittedField> fitted{};
};

namespace detail {
Alignment find_alignment(const ErasedData& moving, std::span<const FieldLaw> laws,
                         std::span<const AnyWaveformView> target, TimeRange window,
                         const AlignmentOptions& options);

/// Whether flipping the sign of data that have this many fields negates this one.
bool flips_with_sign(const FieldInfo& field, std::size_t field_count);

/// With a record of it in the history.
AnyWaveform negated(AnyWaveform waveform);
}  // namespace detail

/// The g that brings `moving | g` closest to `target` over a window of the target's times. Both are
/// waveforms or bundles, and `moving` holds every field that is fitted.
///
/// Throws InsufficientData if the window leaves either's data, and NoConvergence if no minimum is
/// reached. Warns if the residual is above 0.05, or if the opposite sign would halve it.
template <Transformable Moving, Transformable Target>
Alignment find_alignment(const Moving& moving, const Target& target, TimeRange window,
                         const AlignmentOptions& options = {}) {
  const auto& from = detail::stored(moving);
  const auto& to = detail::stored(target);
  const auto apply = [&from](const TransformPlan& plan) {
    return detail::as_fields(plan.apply(from));
  };
  return detail::find_alignment({detail::views_of(from), apply}, detail::laws_of_fields(from),
                                detail::views_of(to), window, options);
}

/// Finds that g, and transforms all of `moving` by it.
template <Transformable Moving, Transformable Target>
auto align(const Moving& moving, const Target& target, TimeRange window,
           const AlignmentOptions& options = {}) {
  return detail::reframed(moving, find_alignment(moving, target, window, options),
                          options.transform);
}

}  // namespace bms
