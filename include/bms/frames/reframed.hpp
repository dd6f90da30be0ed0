// Data in a frame that a solver has found.
#pragma once

#include <utility>

#include "bms/frames/erased_data.hpp"

namespace bms {

/// `auto [data, report, frame] = align(...)`
template <class Data, class Frame>
struct Reframed {
  Data data;
  /// That of the one transformation of the original data.
  TransformReport report;
  Frame frame;
};

namespace detail {

/// Throws unless data and the target of their frame agree on what is scaled out.
void check_same_units(const AnyWaveformView& data, const AnyWaveformView& target);

template <Transformable Data, class Frame>
Reframed<TransformResult<Data>, Frame> reframed(const Data& data, Frame frame,
                                                const TransformOptions& options) {
  auto result = transform(data, frame.element, options);
  return {std::move(result.data), result.report, std::move(frame)};
}

}  // namespace detail
}  // namespace bms
