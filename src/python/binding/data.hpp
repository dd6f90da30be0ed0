// Modes, time series, waveforms and bundles. They come in as views, and go out with their memory.
#pragma once

#include <variant>
#include <vector>

#include "arrays.hpp"
#include "bms/waveform/bundle_view.hpp"
#include "records.hpp"

namespace bms::python {

template <>
struct Convert<Convention> : ConvertEnum<Convention> {
  static constexpr const char* names = "moreschi_boyle sxs";
  static nb::object dump(Convention value) { return python::dump(std::string(to_string(value))); }
};

template <>
struct Convert<FieldInfo> {
  static FieldInfo load(nb::handle value, Name name) {
    return field_named(python::load<std::string>(value, name));
  }
  static nb::object dump(const FieldInfo& field) { return python::dump(field.name); }
};

const char* describe(auto& visit, Metadata& labels) {
  visit("history", labels.history);
  visit("version_history", labels.version_history);
  visit("sign_unconfirmed", labels.sign_unconfirmed);
  visit("modifications", labels.modifications);
  visit("radius_scaled_out", labels.radius_scaled_out);
  visit("mass_scaled_out", labels.mass_scaled_out);
  visit("space_translation", labels.space_translation);
  visit("boost_velocity", labels.boost_velocity);
  visit("radius", labels.radius);
  visit("radius_subtracted", labels.radius_subtracted);
  visit("finite_radius", labels.finite_radius);
  visit("radius_scaling_unknown", labels.radius_scaling_unknown);
  visit("mass_scaling_unknown", labels.mass_scaling_unknown);
  visit("time_is_retarded", labels.time_is_retarded);
  visit("psi4_sign_reversed", labels.psi4_sign_reversed);
  visit("has_memory", labels.has_memory);
  visit("binary_attributes", labels.binary_attributes);
  visit("binary_frame_changed", labels.binary_frame_changed);
  visit("convention_unknown", labels.convention_unknown);
  return "Metadata";
}

/// A `Waveform`, or a `TimeSeries` as a field without a name.
struct SeriesView : AnyWaveformView {};

/// A `Waveform` or a `Bundle`.
struct DataView {
  std::variant<AnyWaveformView, AnyBundleView> held;

  template <class Function>
  auto visit(Function function) const {
    return std::visit(function, held);
  }
  std::vector<AnyWaveformView> fields() const;
};

/// Also a `TimeSeries`.
struct ModesView : DataView {};

using AnyData = std::variant<AnyWaveform, AnyBundle>;

/// A `TimeSeries` whose spin weight is known only at run time.
struct AnyTimeSeries {
  template <int SpinWeight>
  AnyTimeSeries(TimeSeries<SpinWeight> series)
      : spin_weight(SpinWeight), modes(static_cast<detail::SampledModes&&>(series)) {}
  AnyTimeSeries(int spin, detail::SampledModes sampled)
      : spin_weight(spin), modes(std::move(sampled)) {}

  int spin_weight;
  detail::SampledModes modes;
};

template <>
struct Convert<AnyWaveformView> {
  static AnyWaveformView load(nb::handle value, Name name);
};
template <>
struct Convert<SeriesView> {
  static SeriesView load(nb::handle value, Name name);
};
template <>
struct Convert<AnyBundleView> {
  static AnyBundleView load(nb::handle value, Name name);
};
template <>
struct Convert<DataView> {
  static DataView load(nb::handle value, Name name);
};
template <>
struct Convert<ModesView> {
  static ModesView load(nb::handle value, Name name);
};

template <>
struct Convert<AnyTimeSeries> {
  static nb::object dump(AnyTimeSeries series);
};
template <>
struct Convert<AnyWaveform> {
  static nb::object dump(AnyWaveform waveform);
};
template <>
struct Convert<AnyBundle> {
  static nb::object dump(AnyBundle bundle);
};

template <Field F>
struct Convert<Waveform<F>> {
  static Waveform<F> load(nb::handle value, Name name) {
    return Waveform<F>(python::load<AnyWaveformView>(value, name).copy());
  }
  static nb::object dump(Waveform<F> waveform) {
    return python::dump(AnyWaveform(std::move(waveform)));
  }
};

/// Throws unless an argument has this spin weight.
void check_spin_weight(Name name, int found, int expected);

template <int SpinWeight>
struct Convert<TimeSeries<SpinWeight>> {
  static TimeSeries<SpinWeight> load(nb::handle value, Name name) {
    const auto view = python::load<SeriesView>(value, name);
    check_spin_weight(name, view.field().spin_weight, SpinWeight);
    TimeSeries<SpinWeight> series({view.times().begin(), view.times().end()}, view.ell_max());
    std::ranges::copy(view.data(), series.data().begin());
    series.metadata() = view.metadata();
    return series;
  }
  static nb::object dump(TimeSeries<SpinWeight> series) {
    return python::dump(AnyTimeSeries(std::move(series)));
  }
};

template <int SpinWeight>
struct Convert<Modes<SpinWeight>> {
  static Modes<SpinWeight> load(nb::handle value, Name name) {
    const auto numbers =
        python::load<std::vector<Complex>>(checked("mode_values", value, name, SpinWeight), name);
    Modes<SpinWeight> modes(detail::ell_max_of_count(SpinWeight, std::ssize(numbers)));
    std::ranges::copy(numbers, modes.data().begin());
    return modes;
  }
  static nb::object dump(const Modes<SpinWeight>& modes) {
    return exported("Modes")(
        SpinWeight, python::dump(std::vector<Complex>(modes.data().begin(), modes.data().end())));
  }
};

}  // namespace bms::python
