// How far apart two waveforms are, as they stand. docs/comparing.md has the definitions.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "bms/frames/mode_list.hpp"
#include "bms/transform/observed.hpp"

namespace bms {

/// A point of the sky, by its polar angle and its azimuth.
struct SkyDirection {
  double theta = 0;
  double phi = 0;
};

struct ComparisonOptions {
  /// By default, all that both sides have.
  ModeList modes{};
  /// The highest l to compare.
  std::optional<int> ell_max{};
  /// Compares the sums of those modes in this direction, instead of over the whole sphere.
  std::optional<SkyDirection> direction{};
  /// For waveforms on different times.
  int spline_degree = default_spline_degree;
};

/// With the norm |a|^2 = (a, a) over the window and the modes.
struct Comparison {
  double mismatch = 0;    ///< 1 - Re (a, b) / (|a| |b|)
  double difference = 0;  ///< |a - b| / sqrt(|a| |b|)
  double residual = 0;    ///< |a - b| / |b|, as in an alignment
  ModeList modes{};       ///< Those that were compared.
};

namespace detail {

/// The name of modes that are no field in particular, and compare with any of their spin weight.
inline constexpr std::string_view nameless_field = "a time series";

Comparison compare_fields(std::span<const AnyWaveformView> a, std::span<const AnyWaveformView> b,
                          TimeRange window, const ComparisonOptions& options);

template <class Data>
decltype(auto) comparable(const Data& data) {
  if constexpr (Transformable<Data>) {
    return stored(data);
  } else if constexpr (SpinWeighted<Data>) {
    constexpr auto kind = fields::kind_of<Data>;
    static_assert(kind.in_time && !kind.on_grid, "a comparison needs modes that depend on time");
    const TimeSeries<kind.spin_weight>& series = data;
    AnyWaveform waveform({std::string(nameless_field), kind.spin_weight}, series.times(),
                         series.array());
    waveform.metadata() = series.metadata();
    return waveform;
  } else {
    static_assert(SpinWeighted<Data>,
                  "a comparison takes waveforms or bundles in an inertial frame, time series, or "
                  "expressions of them");
  }
}

}  // namespace detail

/// Compares two waveforms, bundles or time series over a window, and optimises nothing. Of a bundle
/// it takes the other side's field, or else the strain. Their times may differ.
///
/// Throws InsufficientData if the window leaves either, and InvalidArgument if either is zero in
/// it.
template <class A, class B>
Comparison comparison_of(const A& a, const B& b, TimeRange window,
                         const ComparisonOptions& options = {}) {
  return detail::compare_fields(detail::views_of(detail::comparable(a)),
                                detail::views_of(detail::comparable(b)), window, options);
}

template <class A, class B>
double mismatch(const A& a, const B& b, TimeRange window, const ComparisonOptions& options = {}) {
  return bms::comparison_of(a, b, window, options).mismatch;
}

/// For two of one type, the form above would be no better a match than std::mismatch.
template <class A>
double mismatch(const A& a, const A& b, TimeRange window, const ComparisonOptions& options = {}) {
  return bms::comparison_of(a, b, window, options).mismatch;
}

template <class A, class B>
double l2_difference(const A& a, const B& b, TimeRange window,
                     const ComparisonOptions& options = {}) {
  return bms::comparison_of(a, b, window, options).difference;
}

}  // namespace bms
