// The frame in which one waveform is closest to another. docs/frames.md has the definitions.
#pragma once

#include <optional>
#include <span>
#include <vector>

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

struct AlignmentOptions {
  Subgroup subgroup = Subgroup::bms;

  /// For `Subgroup::bms`, the supertranslation's highest l, at least 1.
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
};

/// Root mean squares over the window and the sphere.
struct FieldResidual {
  FieldInfo field;
  double distance = 0;
  double target_norm = 0;
};

struct Alignment {
  /// After any `guess`: a boost, a rotation and a supertranslation, in that order.
  BmsElement element;

  /// The distance over the target's norm, with the squares of all fields added up in each.
  double residual = 0;
  std::vector<FieldResidual> field_residuals;
  int iterations = 0;

  /// A basis of the changes of the new frame, within the subgroup, that do not change the data in
  /// the window. The solver takes no step along them.
  std::vector<BmsGenerator> undetermined;
};

namespace detail {
Alignment find_alignment(const ErasedData& moving, std::span<const FieldLaw> laws,
                         std::span<const AnyWaveformView> target, TimeRange window,
                         const AlignmentOptions& options);
}

/// The g that brings `moving | g` closest to `target` over a window of the target's times. Both are
/// waveforms or bundles, and `moving` holds every field of the target.
///
/// Throws InsufficientData if the window leaves either's data, and NoConvergence if no minimum is
/// reached. A minimum need not be a match: look at the residual.
template <Transformable Moving, Transformable Target>
Alignment find_alignment(const Moving& moving, const Target& target, TimeRange window,
                         const AlignmentOptions& options = {}) {
  const auto apply = [&moving](const TransformPlan& plan) {
    return detail::as_fields(plan.apply(moving));
  };
  return detail::find_alignment({detail::views_of(moving), apply}, detail::laws_of_fields(moving),
                                detail::views_of(target), window, options);
}

/// Finds that g, and transforms all of `moving` by it.
template <Transformable Moving, Transformable Target>
auto align(const Moving& moving, const Target& target, TimeRange window,
           const AlignmentOptions& options = {}) {
  return detail::reframed(moving, find_alignment(moving, target, window, options),
                          options.transform);
}

}  // namespace bms
