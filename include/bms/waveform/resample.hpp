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

Retimed retimed_table(const SampledModes& modes, const TimeChoice& choice);
AnyWaveform retimed_waveform(const AnyWaveform& waveform, const TimeChoice& choice);

template <class Data>
concept Retimable = SpinWeighted<Data> || std::same_as<Data, AnyWaveform> || BundleLike<Data> ||
                    requires(const Data& data) { data.at(TimeChoice{}); };

/// The result has the type and the labels of `data`.
template <class Data>
auto retimed(const Data& data, const TimeChoice& choice) {
  if constexpr (std::same_as<Data, AnyWaveform>) {
    return retimed_waveform(data, choice);
  } else if constexpr (BundleLike<Data>) {
    std::vector<AnyWaveform> changed;
    for_each_field(data, [&](const auto& field) { changed.emplace_back(retimed(field, choice)); });
    return Data(AnyBundle(std::move(changed), data.source_convention()));
  } else if constexpr (std::is_base_of_v<SampledModes, Data>) {
    auto [times, modes] = retimed_table(data, choice);
    fields::ContainerOf<Data> result(std::move(times), std::move(modes));
    result.metadata() = data.metadata();
    if constexpr (std::is_base_of_v<Labels, Data>) {
      return Data(std::move(result), data.convention());
    } else {
      return result;
    }
  } else if constexpr (std::is_base_of_v<AnyWaveformView, Data>) {
    return retimed(data.copy(), choice);
  } else if constexpr (!SpinWeighted<Data>) {
    return data.at(choice);
  } else if constexpr (!fields::kind_of<Data>.in_time) {
    static_assert(fields::kind_of<Data>.in_time, "this field does not depend on time");
  } else {
    const auto expression = fields::as_expression(data);
    if constexpr (!fields::kind_of<Data>.on_grid) {
      if (choice.times && !expression.domain().takes_any_times()) {
        return retimed(fields::InTime::result(expression), choice);
      }
    }
    return fields::InTime::result(expression, choice);
  }
}

}  // namespace detail

/// A time series, waveform or bundle at other times, by its spline; `data | g` is computed at them.
/// Never extrapolates: throws InsufficientData for a time outside the data.
template <detail::Retimable Data>
auto resample(const Data& data, const std::vector<double>& times,
              int spline_degree = default_spline_degree) {
  if constexpr (SpinWeighted<Data>) {
    static_assert(!detail::fields::kind_of<Data>.on_grid,
                  "resample the modes, and then put them on the grid");
  }
  return detail::retimed(data, {.times = times, .spline_degree = spline_degree});
}

/// A copy of the samples with `first` <= time <= `last`. Of an expression, only these are computed.
/// Throws InsufficientData if there are none.
template <detail::Retimable Data>
auto time_window(const Data& data, double first, double last) {
  return detail::retimed(data, {.window = TimeRange{first, last}});
}

template <detail::Retimable Data>
auto time_window(const Data& data, TimeRange range) {
  return time_window(data, range.first, range.last);
}

}  // namespace bms
