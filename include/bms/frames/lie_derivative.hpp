// The action of the Lie algebra on fields.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bms/frames/erased_data.hpp"
#include "bms/group/generator.hpp"
#include "bms/waveform/calculus.hpp"

namespace bms {
namespace detail {

std::vector<AnyWaveform> lie_derivatives(std::span<const AnyWaveformView> fields,
                                         std::span<const FieldLaw> laws,
                                         const BmsGenerator& generator, std::optional<int> ell_max,
                                         int degree);

}  // namespace detail

/// The derivative of `data | exp(s * generator)` with respect to s, at s = 0 and at the data's own
/// times. It follows from each field's `law`, and is exact but for the spline that gives d/du.
/// The default `ell_max` is that of `data | supertranslation(generator.supertranslation)`.
template <Transformable Data>
detail::TransformResult<Data> lie_derivative(const Data& data, const BmsGenerator& generator,
                                             std::optional<int> ell_max = {},
                                             int spline_degree = default_spline_degree) {
  using Result = detail::TransformResult<Data>;
  const auto& values = detail::stored(data);
  std::vector<AnyWaveform> rates = detail::lie_derivatives(
      detail::views_of(values), detail::laws_of_fields(values), generator, ell_max, spline_degree);
  if constexpr (detail::BundleLike<Result>) {
    return Result(AnyBundle(std::move(rates), values.source_convention()));
  } else {
    return Result(std::move(rates.front()));
  }
}

}  // namespace bms
