// One waveform from an early and a late one. docs/comparing.md has the definitions.
#pragma once

#include <span>
#include <utility>

#include "bms/frames/alignment.hpp"
#include "bms/frames/mismatch.hpp"

namespace bms {

template <class Data>
struct Hybrid {
  /// In the frame of the early waveform, and on its clock.
  Data data;
  /// Of the late waveform, in that frame, with the early one over the window.
  Comparison comparison;
  /// The alignment that moved the late waveform, and the report of its one transformation.
  Alignment frame;
  TransformReport report;
};

namespace detail {

AnyWaveform blended(const AnyWaveformView& early, std::span<const AnyWaveformView> late,
                    TimeRange window, int spline_degree);
Hybrid<AnyWaveform> hybridized(const AnyWaveformView& early, std::span<const AnyWaveformView> late,
                               TimeRange window, const AlignmentOptions& options);

template <class Early>
struct HybridData {
  using Type = AnyWaveform;
};
template <OneField Early>
struct HybridData<Early> {
  using Type = Waveform<typename Early::FieldType>;
};

template <class Early>
constexpr bool check_one_early_field() {
  constexpr bool one = !BundleLike<decltype(stored(std::declval<const Early&>()))>;
  static_assert(one, "a hybrid is of one field: choose the early one with get<Strain>(bundle)");
  return one;
}

}  // namespace detail

/// (1 - S) early + S late, where the smooth step S rises from 0 to 1 across the window. The two
/// must be in one frame already. `late` may be a bundle that holds the early one's field.
///
/// Throws InsufficientData if the window leaves either. Warns if they differ in it by over 0.05.
template <Transformable Early, Transformable Late>
auto blend(const Early& early, const Late& late, TimeRange window,
           int spline_degree = default_spline_degree) {
  if constexpr (detail::check_one_early_field<Early>()) {
    using Result = typename detail::HybridData<Early>::Type;
    return Result(detail::blended(detail::stored(early), detail::views_of(detail::stored(late)),
                                  window, spline_degree));
  }
}

/// Aligns `late` to `early` over a window of the early one's times, and blends them there. With
/// `flip_target_sign`, the early one is negated in the hybrid too.
template <Transformable Early, Transformable Late>
auto hybridize(const Early& early, const Late& late, TimeRange window,
               const AlignmentOptions& options = {}) {
  if constexpr (detail::check_one_early_field<Early>()) {
    using Result = typename detail::HybridData<Early>::Type;
    Hybrid<AnyWaveform> any = detail::hybridized(
        detail::stored(early), detail::views_of(detail::stored(late)), window, options);
    return Hybrid<Result>{Result(std::move(any.data)), std::move(any.comparison),
                          std::move(any.frame), any.report};
  }
}

}  // namespace bms
