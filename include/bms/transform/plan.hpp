// A transformation that is set up once, for many waveforms on the same times.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bms/group/bms_element.hpp"
#include "bms/transform/laws.hpp"
#include "bms/transform/options.hpp"
#include "bms/transform/report.hpp"
#include "bms/waveform/bundle_view.hpp"

namespace bms {

namespace detail {
class Geometry;

/// `data | g`
template <class T>
concept IsObserved = requires(const std::remove_cvref_t<T>& data) {
  typename std::remove_cvref_t<T>::Result;
  data.element();
};

/// That, or an expression that is one field.
template <class T>
concept Lazy = IsObserved<T> || (fields::is_expression<std::remove_cvref_t<T>> && OneField<T>);

/// A reference to data that are stored, or the value of lazy ones.
template <class Data>
decltype(auto) stored(const Data& data) {
  if constexpr (IsObserved<Data>) {
    return data.evaluate();
  } else if constexpr (Lazy<Data>) {
    return Waveform<typename Data::FieldType>(data);
  } else {
    return data;
  }
}

}  // namespace detail

/// Holds the output times, and the geometry of each grid once it has been used. Copies share them.
/// Any number of threads may apply one plan at once.
class TransformPlan {
 public:
  /// `times` are those of the waveforms to come. Throws if no complete slice is left.
  TransformPlan(std::span<const double> times, const BmsElement& g, TransformOptions options = {});

  /// The times of every result.
  const std::vector<double>& times() const;

  template <Field F>
  Transformed<Waveform<F>> apply(const Waveform<F>& waveform) const {
    return typed<Waveform<F>>(apply_to_one(waveform, detail::law_within<F, F>()));
  }

  template <Field F>
  Transformed<Waveform<F>> apply(const WaveformView<F>& view) const {
    return typed<Waveform<F>>(apply_to_one(view, detail::law_within<F, F>()));
  }

  /// All fields of a bundle in one pass, or with `apply<Psi2, Shear>(bundle)` only those named.
  template <Field... Wanted, Field... Held>
  auto apply(const Bundle<Held...>& bundle) const {
    if constexpr (sizeof...(Wanted) == 0) {
      return typed<Bundle<Held...>>(apply_to_many(bundle.views(), bundle.source_convention(),
                                                  {detail::law_within<Held, Held...>()...}));
    } else {
      return typed<Bundle<Wanted...>>(apply_to_many(bundle.views(), bundle.source_convention(),
                                                    {detail::law_within<Wanted, Held...>()...}));
    }
  }

  /// For the standard fields, known at run time. Throws if a law needs a field that is not there.
  Transformed<AnyWaveform> apply(const AnyWaveformView& waveform) const;
  Transformed<AnyBundle> apply(const AnyBundle& bundle) const;
  Transformed<AnyBundle> apply(const AnyBundle& bundle, const std::vector<FieldInfo>& wanted) const;

  /// All fields of the view, or else those `wanted`.
  Transformed<AnyBundle> apply(const AnyBundleView& bundle,
                               const std::vector<FieldInfo>& wanted = {}) const;

  template <Field First, Field... Others>
  Transformed<Bundle<First, Others...>> apply(const AnyBundle& bundle) const {
    return typed<Bundle<First, Others...>>(
        apply(bundle, {field_info<First>(), field_info<Others>()...}));
  }

  /// Evaluates the data first.
  template <Field... Wanted, detail::Lazy Data>
  auto apply(const Data& data) const {
    if constexpr (sizeof...(Wanted) == 0) {
      return apply(detail::stored(data));
    } else {
      return apply<Wanted...>(detail::stored(data));
    }
  }

 private:
  template <class Data, class Any>
  static Transformed<Data> typed(Transformed<Any> result) {
    return {Data(std::move(result.data)), result.report};
  }

  Transformed<AnyWaveform> apply_to_one(const AnyWaveformView& waveform,
                                        const detail::FieldLaw& law) const;
  Transformed<AnyBundle> apply_to_many(const std::vector<AnyWaveformView>& fields,
                                       Convention source_convention,
                                       const std::vector<detail::FieldLaw>& laws) const;

  std::shared_ptr<const detail::Geometry> geometry_;
};

/// A waveform, a view of one, a bundle, an expression that is one field, or any of them under `|
/// g`.
template <class Data>
concept Transformable = detail::Lazy<Data> || detail::BundleLike<std::remove_cvref_t<Data>> ||
                        requires(const std::remove_cvref_t<Data>& data) {
                          data.field();
                          data.times();
                        };

/// The data as the observer g sees them, with a report on the error.
/// `transform<Psi2, Shear>(bundle, g)` computes only the fields named.
template <Field... Wanted, Transformable Data>
  requires(!detail::IsObserved<Data>)
auto transform(const Data& data, const BmsElement& g, TransformOptions options = {}) {
  const TransformPlan plan(data.times(), g, std::move(options));
  if constexpr (sizeof...(Wanted) == 0) {
    return plan.apply(data);
  } else {
    return plan.apply<Wanted...>(data);
  }
}

}  // namespace bms
