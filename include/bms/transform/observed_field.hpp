// The leaf that `data | g` makes in an expression of fields. The engine computes each block that
// the expression asks for, at the expression's times, so no transformed waveform is stored.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "bms/transform/laws.hpp"
#include "bms/transform/options.hpp"
#include "bms/waveform/resample.hpp"

namespace bms::detail {

std::vector<double> default_times(std::span<const double> times, const BmsElement& g);

/// The options that give a transformation's result at these times.
TransformOptions options_for(std::span<const double> times, const BmsElement& g,
                             const TimeChoice& choice);

template <class Data>
std::vector<AnyWaveformView> views_of(const Data& data) {
  if constexpr (BundleLike<Data>) {
    return data.views();
  } else {
    return {AnyWaveformView(data)};
  }
}

/// The law of the field F, checked against the fields of `Data` if its type tells them.
template <Field F, Field... Held>
FieldLaw law_among(const Bundle<Held...>& /*data*/) {
  return law_within<F, Held...>();
}
template <Field F, class Data>
FieldLaw law_among(const Data& /*data*/) {
  if constexpr (OneField<Data>) {
    return law_within<F, typename Data::FieldType>();
  } else {
    return standard_law(field_info<F>());
  }
}

namespace fields {

/// What is transformed. Either member is empty.
struct OldData {
  std::function<std::vector<AnyWaveformView>()> stored{};

  /// An expression, which is evaluated once for the old times that are needed: the choice of a
  /// grid has to look at them all.
  struct Formula {
    std::function<int()> ell_max;
    std::function<Domain()> domain;
    std::function<AnyWaveformView(TimeRange)> window;
  } formula{};
};

class ObservedField {
 public:
  static constexpr bool deferred = true;

  ObservedField(OldData data, FieldLaw law, const BmsElement& g);

  Shape shape() const;
  void join(Domain& domain) const;
  RowRange prepare(TimeSweep& sweep, RowRange rows) const;
  void write(const Demand& demand) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

template <Field F>
struct ObservedLeaf : ObservedField {
  using FieldType = F;
  using ObservedField::ObservedField;
};

template <Field F, class Data>
auto observed_field(const std::shared_ptr<const Data>& data, const BmsElement& g) {
  OldData old;
  if constexpr (is_expression<Data>) {
    old.formula = {
        [data] { return data->ell_max(); }, [data] { return data->domain(); },
        [data](TimeRange window) {
          return AnyWaveformView(Waveform<F>(InTime::value<ContainerOf<Data>>(*data, {window}),
                                             data->convention().value()));
        }};
  } else {
    old.stored = [data] { return views_of(*data); };
  }
  return FieldExpression<TimeSeries<F::spin_weight>, ObservedLeaf<F>>(
      ObservedLeaf<F>(std::move(old), law_among<F>(*data), g));
}

}  // namespace fields
}  // namespace bms::detail
