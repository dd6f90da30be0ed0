#include "bms/frames/hybrid.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "frames/alignment/field_pairs.hpp"
#include "frames/comparison/matching.hpp"
#include "frames/smooth_step.hpp"
#include "frames/window.hpp"
#include "transform/geometry/geometry.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

/// A record that is true of only one part is not true of the hybrid.
Metadata hybrid_labels(const Metadata& early, const Metadata& late, TimeRange window) {
  Metadata labels = merged(early, late);
  if (early.has_memory != late.has_memory) labels.has_memory.reset();
  if (early.radius != late.radius && !labels.finite_radius) labels.radius.reset();
  labels.binary_attributes = early.binary_attributes;
  labels.binary_frame_changed = early.binary_frame_changed;
  labels.record(
      text("bms: a hybrid of two waveforms, blended from ", window.first, " to ", window.last));
  return labels;
}

void warn_if_swapped(std::span<const double> early, TimeRange late) {
  const double slack = (late.last - late.first) / 20;
  if (early.front() - late.first < slack || early.back() - late.last < slack) return;
  emit_warning(text("the early waveform runs from ", early.front(), " to ", early.back(),
                    ", which is later than the late one, from ", late.first, " to ", late.last,
                    "; were they given in the wrong order?"));
}

/// The early times before the window, and the late ones from there on.
AnyWaveform spliced(const AnyWaveformView& early, const AnyWaveformView& late, TimeRange window,
                    int degree) {
  const std::span<const double> later =
      times_within(late.times(), {window.first, late.times().back()});
  std::span<const double> earlier(early.times().begin(),
                                  std::ranges::lower_bound(early.times(), window.first));
  // Two samples that nearly coincide would spoil every spline through the hybrid.
  if (!earlier.empty()) {
    const double step =
        std::min(later[1] - later[0], early.times()[earlier.size()] - earlier.back());
    if (later[0] - earlier.back() < step / 2) earlier = earlier.first(earlier.size() - 1);
  }
  std::vector<double> times(earlier.begin(), earlier.end());
  times.insert(times.end(), later.begin(), later.end());
  AnyWaveform hybrid(early.field(), std::move(times), std::max(early.ell_max(), late.ell_max()),
                     early.convention());
  hybrid.metadata() = hybrid_labels(early.metadata(), late.metadata(), window);

  const auto add = [&](const AnyWaveformView& side, std::span<const double> at, std::size_t first,
                       bool rising) {
    if (at.empty()) return;
    const AnyWaveform part = sampled_at(side, {at.begin(), at.end()}, degree);
    for (std::size_t i = 0; i < at.size(); ++i) {
      const double step = smooth_step((at[i] - window.first) / (window.last - window.first));
      const std::span<const Complex> from = part.row(i);
      const std::span<Complex> to = hybrid.row(first + i);
      for (std::size_t k = 0; k < from.size(); ++k) to[k] += (rising ? step : 1 - step) * from[k];
    }
  };
  add(early, earlier, 0, false);
  add(early, times_within(later, window), earlier.size(), false);
  add(late, later, earlier.size(), true);
  return hybrid;
}

}  // namespace

AnyWaveform blended(const AnyWaveformView& early, std::span<const AnyWaveformView> late_fields,
                    TimeRange window, int spline_degree) {
  const AnyWaveformView late = field_like(early, late_fields);
  check_window(window, early.times(), "the early waveform");
  check_window(window, late.times(), "the late waveform");
  const double residual =
      comparison_of(late, early, window, {.spline_degree = spline_degree}).residual;
  if (residual > large_residual) {
    emit_warning(text("the two parts of the hybrid differ by ", roughly(residual),
                      " in the window; bring them to one frame and one sign before blending them"));
  }
  warn_if_swapped(early.times(), {late.times().front(), late.times().back()});
  return spliced(early, late, window, spline_degree);
}

Hybrid<AnyWaveform> hybridized(const AnyWaveformView& given_early,
                               std::span<const AnyWaveformView> late_fields, TimeRange window,
                               const AlignmentOptions& options) {
  check_window(window, given_early.times(), "the early waveform");
  const AnyWaveformView late = field_like(given_early, late_fields);
  for (const LawTerm& term : standard_law(late.field()).terms) {
    if (term.field.empty() || term.field == late.field().name) continue;
    fail<InvalidArgument>(late.field().name, " does not transform without ", term.field,
                          "; align all the late fields first, and then only blend (--no-align)");
  }
  Alignment frame = bms::find_alignment(late, given_early, window, options);
  const AnyWaveformView early =
      options.flip_target_sign ? AnyWaveformView(negated(given_early.copy())) : given_early;

  // The late waveform's start is not needed, and its junk would only spoil the report.
  const std::vector<double> all = default_times(late.times(), frame.element);
  check_window(window, all, "the late waveform in the early one's frame");
  warn_if_swapped(early.times(), {all.front(), all.back()});
  TransformOptions accuracy = options.transform;
  const int degree = accuracy.spline_degree;
  if (!accuracy.times) {
    const RowRange rows = spline_rows(all, window.first, all.back(), degree);
    accuracy.times.emplace(all.begin() + rows.begin, all.end());
  }
  auto [moved, report] = transform(late, frame.element, std::move(accuracy));
  Comparison comparison = comparison_of(moved, early, window, {.spline_degree = degree});
  return {spliced(early, moved, window, degree), std::move(comparison), std::move(frame), report};
}

}  // namespace bms::detail
