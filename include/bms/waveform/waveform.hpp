// A time series that knows which field it is, and so how it transforms.
#pragma once

#include <utility>
#include <vector>

#include "bms/waveform/convention.hpp"
#include "bms/waveform/fields.hpp"
#include "bms/waveform/metadata.hpp"
#include "bms/waveform/time_series.hpp"

namespace bms {

namespace detail {

/// What a waveform has besides its numbers.
class Labels {
 public:
  explicit Labels(Convention convention) : convention_(convention) {}

  Convention convention() const { return convention_; }
  Metadata& metadata() { return metadata_; }
  const Metadata& metadata() const { return metadata_; }

 protected:
  void relabel(Convention convention) { convention_ = convention; }

 private:
  Convention convention_;
  Metadata metadata_;
};

/// A lazy expression whose value is a `Series`.
template <class E, class Series>
concept ExpressionFor = requires(const E& expression) {
  expression.convention().has_value();
  expression.operator Series();
};

/// Throws unless the two are the same field.
void check_field(const FieldInfo& found, const FieldInfo& expected);

}  // namespace detail

template <Field F>
class Waveform;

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
  using Series = TimeSeries<F::spin_weight>;

 public:
  using FieldType = F;

  /// All zero. The times must be finite and increase.
  Waveform(std::vector<double> times, int ell_max,
           Convention convention = Convention::moreschi_boyle)
      : Series(std::move(times), ell_max), Labels(convention) {}

  /// Takes over a table with a row for each time and a column for each mode from l = |s|.
  Waveform(std::vector<double> times, ComplexArray<2> modes,
           Convention convention = Convention::moreschi_boyle)
      : Series(std::move(times), std::move(modes)), Labels(convention) {}

  /// Declares that a time series, or an expression of them, is this field. A series does not know
  /// its convention, and may have come from a waveform in either, so that must be stated.
  Waveform(Series series, Convention convention) : Series(std::move(series)), Labels(convention) {}

  /// Without a stated convention, an expression keeps that of the waveforms in it.
  template <detail::ExpressionFor<Series> E>
  explicit Waveform(const E& expression)
      : Waveform(Series(expression), expression.convention().value_or(Convention::moreschi_boyle)) {
  }

  /// Keeps the metadata. The waveform may itself appear in the expression.
  template <detail::ExpressionFor<Series> E>
  Waveform& operator=(const E& expression) {
    const Convention result = expression.convention().value_or(convention());
    Series::operator=(Series(expression));
    relabel(result);
    return *this;
  }

  /// Throws if `waveform` is another field.
  explicit Waveform(AnyWaveform waveform)
      : Series(static_cast<detail::SampledModes&&>(waveform)),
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

}  // namespace bms
