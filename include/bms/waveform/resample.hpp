// The same data at other times: interpolated, or cut to a window.
#pragma once

#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "bms/waveform/bundle.hpp"
#include "bms/waveform/calculus.hpp"
#include "bms/waveform/time_range.hpp"

namespace bms {
namespace detail {

/// New times and their modes, not yet given a field or a spin weight.
struct Retimed {
  std::vector<double> times;
  ComplexArray<2> modes;
};

Retimed interpolate(const SampledModes& modes, std::span<const double> times, int degree);
Retimed cut(const SampledModes& modes, double begin, double end);

// `retimed(data, change)` has the type and the labels of `data`, with `change` made to each field.

template <SpinWeighted F>
  requires(fields::kind_of<F>.in_time && !fields::kind_of<F>.on_grid)
auto retimed(const F& series, const auto& change) {
  using Series = TimeSeries<fields::kind_of<F>.spin_weight>;
  auto [times, modes] = [&] {
    if constexpr (std::is_base_of_v<Series, F>) {
      return change(series);
    } else {
      return change(evaluate(series));
    }
  }();
  if constexpr (std::is_base_of_v<Labels, F>) {
    F result(std::move(times), std::move(modes), series.convention());
    result.metadata() = series.metadata();
    return result;
  } else {
    return Series(std::move(times), std::move(modes));
  }
}

template <Field F>
Waveform<F> retimed(const WaveformView<F>& view, const auto& change) {
  return retimed(view.copy(), change);
}

template <std::same_as<AnyWaveform> W>
W retimed(const W& waveform, const auto& change) {
  auto [times, modes] = change(waveform);
  W result(waveform.field(), std::move(times), std::move(modes), waveform.convention());
  result.metadata() = waveform.metadata();
  return result;
}

template <std::same_as<AnyBundle> B>
B retimed(const B& bundle, const auto& change) {
  std::vector<AnyWaveform> changed;
  changed.reserve(bundle.fields().size());
  for (const AnyWaveform& field : bundle.fields()) changed.push_back(retimed(field, change));
  return B(std::move(changed), bundle.source_convention());
}

template <Field... Fs>
Bundle<Fs...> retimed(const Bundle<Fs...>& bundle, const auto& change) {
  std::vector<AnyWaveform> changed;
  (changed.emplace_back(retimed(get<Fs>(bundle), change)), ...);
  return Bundle<Fs...>(AnyBundle(std::move(changed), bundle.source_convention()));
}

template <class Data>
concept Retimable = requires(const Data& data, Retimed (&change)(const SampledModes&)) {
  detail::retimed(data, change);
};

}  // namespace detail

/// A time series, waveform or bundle at other times, by its spline. Never extrapolates: throws
/// InsufficientData for a time outside the data.
template <detail::Retimable Data>
auto resample(const Data& data, const std::vector<double>& times,
              int spline_degree = default_spline_degree) {
  return detail::retimed(data, [&](const detail::SampledModes& modes) {
    return detail::interpolate(modes, times, spline_degree);
  });
}

/// A copy of the samples with `first` <= time <= `last`. Throws InsufficientData if there are none.
template <detail::Retimable Data>
auto time_window(const Data& data, double first, double last) {
  return detail::retimed(
      data, [&](const detail::SampledModes& modes) { return detail::cut(modes, first, last); });
}

template <detail::Retimable Data>
auto time_window(const Data& data, TimeRange range) {
  return time_window(data, range.first, range.last);
}

}  // namespace bms
