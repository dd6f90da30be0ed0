// Any waveform or bundle, in the one form that the compiled solvers take.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "bms/transform/observed.hpp"

namespace bms::detail {

/// The law of each of `views_of(data)`.
template <Field... Fs>
std::vector<FieldLaw> laws_of_fields(const Bundle<Fs...>& /*data*/) {
  return {law_within<Fs, Fs...>()...};
}

template <class Data>
std::vector<FieldLaw> laws_of_fields(const Data& data) {
  std::vector<FieldLaw> laws;
  if constexpr (requires { typename Data::FieldType; }) {
    laws.push_back(law_within<typename Data::FieldType, typename Data::FieldType>());
  } else {
    for (const AnyWaveformView& view : views_of(data)) laws.push_back(standard_law(view.field()));
  }
  return laws;
}

template <class Data>
Transformed<std::vector<AnyWaveform>> as_fields(Transformed<Data> result) {
  Transformed<std::vector<AnyWaveform>> erased{{}, result.report};
  if constexpr (requires { result.data.views(); }) {
    erased.data = AnyBundle(std::move(result.data)).fields();
  } else {
    erased.data.emplace_back(std::move(result.data));
  }
  return erased;
}

/// Refers to the data, which must outlive it.
struct ErasedData {
  std::vector<AnyWaveformView> fields;
  /// Transforms the fields that the solver needs.
  std::function<Transformed<std::vector<AnyWaveform>>(const TransformPlan&)> apply;
};

}  // namespace bms::detail
