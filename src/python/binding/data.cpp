#include "data.hpp"

#include "bms/frames/mismatch.hpp"

namespace bms::python {
namespace {

bool is_a(nb::handle value, const char* type) { return nb::isinstance(value, exported(type)); }

/// The arrays of a Python `TimeSeries` or `Waveform`, in the form that a view can own.
class BorrowedSeries : public detail::Labels, public detail::Annotated {
 public:
  explicit BorrowedSeries(nb::handle series)
      : Labels(Convention::moreschi_boyle),
        times_(nb::getattr(series, "times"), "times", false, {-1}),
        modes_(nb::getattr(series, "data"), "data", true, {-1, -1}),
        field_{std::string(detail::nameless_field), load_attribute<int>(series, "spin_weight")} {
    if (is_a(series, "Waveform")) {
      field_ = load_attribute<FieldInfo>(series, "field");
      relabel(load_attribute<Convention>(series, "convention"));
    }
    metadata() = load_attribute<Metadata>(series, "metadata");
    detail::check_times(times());
    ell_max_ =
        detail::ell_max_of_table(field_.spin_weight, times_.size, detail::to_size(modes_.shape[0]),
                                 detail::to_size(modes_.shape[1]));
  }

  const FieldInfo& field() const { return field_; }
  std::span<const double> times() const { return times_.numbers<double>(); }
  std::span<const Complex> data() const { return modes_.numbers<Complex>(); }
  int ell_max() const { return ell_max_; }

 private:
  BorrowedArray times_;
  BorrowedArray modes_;
  FieldInfo field_;
  int ell_max_ = 0;
};

AnyBundleView view_of_bundle(nb::handle bundle) {
  std::vector<AnyWaveformView> fields;
  for (const nb::handle field : bundle.attr("values")()) fields.emplace_back(BorrowedSeries(field));
  return AnyBundleView(std::move(fields), load_attribute<Convention>(bundle, "source_convention"));
}

DataView view_of_data(nb::handle data) {
  if (is_a(data, "Bundle")) return {view_of_bundle(data)};
  return {AnyWaveformView(BorrowedSeries(data))};
}

/// The table, which takes the memory of the modes with it.
nb::object table_of(detail::SampledModes modes) {
  const auto owner = std::make_shared<detail::SampledModes>(std::move(modes));
  const Extents shape{std::ssize(owner->times()), std::ssize(owner->row(0))};
  return array_over(owner->data().data(), true, shape, owner);
}

}  // namespace

std::vector<AnyWaveformView> DataView::fields() const {
  return visit([](const auto& data) { return detail::views_of(data); });
}

void check_spin_weight(Name name, int found, int expected) {
  if (found != expected) {
    detail::fail<InvalidArgument>(name, " must have spin weight ", expected, ", not ", found);
  }
}

AnyWaveformView Convert<AnyWaveformView>::load(nb::handle value, Name name) {
  return BorrowedSeries(checked("one_of", value, name, "Waveform"));
}

SeriesView Convert<SeriesView>::load(nb::handle value, Name name) {
  return {AnyWaveformView(BorrowedSeries(checked("one_of", value, name, "Waveform TimeSeries")))};
}

AnyBundleView Convert<AnyBundleView>::load(nb::handle value, Name name) {
  return view_of_bundle(checked("one_of", value, name, "Bundle"));
}

DataView Convert<DataView>::load(nb::handle value, Name name) {
  return view_of_data(checked("one_of", value, name, "Waveform Bundle"));
}

ModesView Convert<ModesView>::load(nb::handle value, Name name) {
  return {view_of_data(checked("one_of", value, name, "Waveform Bundle TimeSeries"))};
}

nb::object Convert<AnyTimeSeries>::dump(AnyTimeSeries series) {
  const nb::object times = python::dump(series.modes.times());
  const nb::object metadata = python::dump(series.modes.metadata());
  return exported("TimeSeries")(series.spin_weight, times, table_of(std::move(series.modes)),
                                nb::arg("metadata") = metadata);
}

nb::object Convert<AnyWaveform>::dump(AnyWaveform waveform) {
  const FieldInfo field = waveform.field();
  const nb::object convention = python::dump(waveform.convention());
  nb::object series =
      python::dump(AnyTimeSeries(field.spin_weight, static_cast<detail::SampledModes&&>(waveform)));
  if (field.name == detail::nameless_field) return series;
  return exported("Waveform").attr("from_series")(python::dump(field), series, convention);
}

nb::object Convert<AnyBundle>::dump(AnyBundle bundle) {
  const nb::object source = python::dump(bundle.source_convention());
  return exported("Bundle")(python::dump(std::move(bundle).fields()),
                            nb::arg("source_convention") = source);
}

}  // namespace bms::python
