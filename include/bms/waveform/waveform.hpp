// A time series that knows which field it is, and so how it transforms.
#pragma once

#include <utility>
#include <vector>

#include "bms/sphere/field_expression.hpp"
#include "bms/waveform/convention.hpp"
#include "bms/waveform/fields.hpp"
#include "bms/waveform/metadata.hpp"
#include "bms/waveform/time_series.hpp"

namespace bms {

namespace detail {

/// What a waveform has that a time series has not, besides its field.
class Labels {
 public:
  explicit Labels(Convention convention) : convention_(convention) {}

  Convention convention() const { return convention_; }

 protected:
  void relabel(Convention convention) { convention_ = convention; }

 private:
  Convention convention_;
};

/// A lazy expression whose value is a `TimeSeries<S>`.
template <class E, int S>
concept ExpressionFor =
    fields::is_expression<E> && std::same_as<fields::ContainerOf<E>, TimeSeries<S>>;

/// A waveform, a view of one, `h | g`, or an expression that is still one field.
template <class T>
concept OneField = Field<typename std::remove_cvref_t<T>::FieldType>;

/// Throws unless the two are the same field.
void check_field(const FieldInfo& found, const FieldInfo& expected);

}  // namespace detail

/// A waveform whose field is known only at run time, as when it comes from a user's file.
class AnyWaveform : public detail::SampledModes, public detail::Labels {
 public:
  AnyWaveform(FieldInfo field, std::vector<double> times, int ell_max,
              Convention convention = Convention::moreschi_boyle);
  AnyWaveform(FieldInfo field, std::vector<double> times, ComplexArray<2> modes,
              Convention convention = Convention::moreschi_boyle);

  template <Field F>
  AnyWaveform(Waveform<F> waveform)
      : SampledModes(static_cast<SampledModes&&>(waveform)),
        Labels(static_cast<Labels&&>(waveform)),
        field_(field_info<F>()) {}

  const FieldInfo& field() const { return field_; }

 private:
  friend AnyWaveform in_convention(AnyWaveform waveform, Convention convention);

  FieldInfo field_;
};

template <Field F>
class Waveform : public TimeSeries<F::spin_weight>, public detail::Labels {
  using Base = TimeSeries<F::spin_weight>;

 public:
  using FieldType = F;

  /// All zero. The times must be finite and increase.
  Waveform(std::vector<double> times, int ell_max,
           Convention convention = Convention::moreschi_boyle)
      : Base(std::move(times), ell_max), Labels(convention) {}

  /// Takes over a table with a row for each time and a column for each mode from l = |s|.
  Waveform(std::vector<double> times, ComplexArray<2> modes,
           Convention convention = Convention::moreschi_boyle)
      : Base(std::move(times), std::move(modes)), Labels(convention) {}

  /// Declares that a time series, or an expression of them, is this field. A series does not know
  /// its convention, and may have come from a waveform in either, so that must be stated.
  Waveform(Base series, Convention convention) : Base(std::move(series)), Labels(convention) {}

  /// A field that is the same in both conventions needs none.
  template <std::same_as<Base> Plain>
    requires(!std::same_as<F, Psi0> && !std::same_as<F, Psi1> && !std::same_as<F, Psi3> &&
             !std::same_as<F, Psi4>)
  explicit Waveform(Plain series) : Waveform(std::move(series), Convention::moreschi_boyle) {}

  /// An expression has the convention and the labels of the waveforms in it. Sums and multiples of
  /// this field convert by themselves.
  template <detail::ExpressionFor<F::spin_weight> E>
  explicit(!std::same_as<typename E::FieldType, F>) Waveform(const E& expression)
      : Base(static_cast<Base>(expression)), Labels(expression.domain().convention_for(field())) {}

  template <SpinWeighted Other>
    requires(!std::same_as<detail::fields::ContainerOf<Other>, Base> &&
             !std::is_base_of_v<detail::Labels, Other>)
  explicit Waveform(const Other& /*other*/) : Waveform(std::vector<double>(), 0) {
    static_assert(sizeof(Other) == 0,
                  "a waveform needs modes that depend on time, with the spin weight of its field");
  }

  /// Keeps its own labels, as far as those of the expression agree. The waveform may itself appear
  /// in the expression.
  template <detail::ExpressionFor<F::spin_weight> E>
  Waveform& operator=(const E& expression) {
    Base value = expression;
    value.metadata() = detail::merged(this->metadata(), value.metadata());
    relabel(expression.domain().convention_for(field(), convention()));
    Base::operator=(std::move(value));
    return *this;
  }

  /// Throws if `waveform` is another field.
  explicit Waveform(AnyWaveform waveform)
      : Base(static_cast<detail::SampledModes&&>(waveform)),
        Labels(static_cast<Labels&&>(waveform)) {
    detail::check_field(waveform.field(), field());
  }

  static FieldInfo field() { return field_info<F>(); }
};

/// The same field, rescaled to another convention.
AnyWaveform in_convention(AnyWaveform waveform, Convention convention);

template <Field F>
Waveform<F> in_convention(Waveform<F> waveform, Convention convention) {
  return Waveform<F>(in_convention(AnyWaveform(std::move(waveform)), convention));
}

template <detail::OneField Lazy>
  requires(!std::is_base_of_v<detail::Labels, Lazy> &&
           std::convertible_to<Lazy, Waveform<typename Lazy::FieldType>>)
auto in_convention(const Lazy& lazy, Convention convention) {
  Waveform<typename Lazy::FieldType> value = lazy;
  return in_convention(std::move(value), convention);
}

}  // namespace bms
