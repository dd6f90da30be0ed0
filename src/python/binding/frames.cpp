#include "call.hpp"
#include "charges.hpp"
#include "horizons.hpp"
#include "solvers.hpp"

namespace bms::python {

/// A track is a `Series` of positions.
template <>
struct Convert<Track> {
  static Track load(nb::handle value, Name name) {
    const auto series = python::load<Series<Eigen::Vector3d>>(value, name);
    return {series.times(), series};
  }
  static nb::object dump(const Track& track) {
    return python::dump(Series<Eigen::Vector3d>(track.times, track.positions));
  }
};

namespace {

template <class Function>
auto visit_both(const DataView& a, const DataView& b, Function function) {
  return std::visit(function, a.held, b.held);
}

void add_drift(Functions& f) {
  using Options = const DriftOptions&;
  using Binary = const std::optional<CircularBinary>&;
  f.add("center_of_mass_track(horizons)", &center_of_mass_track);
  f.add("merger_time(horizons, metadata)", &merger_time);
  f.add("fit_track(source, options)",
        [](const Track& track, Options o) { return fit_drift(track, o); });
  f.add("fit_horizons(source, options)",
        [](const Horizons& h, Options o) { return fit_drift(h, o); });
  f.add("without_drift(track, drift)", &without_drift);
  f.add("drift_element(drift)", [](const Drift& drift) { return drift.element(); });
  f.add("drift_displacement(drift, time)",
        [](const Drift& drift, double time) { return drift.displacement(time); });
  f.add("drift_text(drift)", [](const Drift& drift) { return detail::text(drift); });
  f.add("correction_for(data, drift, earlier)",
        [](const DataView& data, const Drift& drift, EarlierCorrection earlier) {
          return data.visit([&](const auto& held) { return correction_for(held, drift, earlier); });
        });
  f.add("recenter(data, drift, options, earlier)",
        [](const DataView& data, const Drift& drift, const TransformOptions& options,
           EarlierCorrection earlier) {
          return data.visit([&](const auto& held) {
            return with_report(recenter(held, drift, options, earlier));
          });
        });
  f.add("fit_center_of_mass(data, window, binary, spline_degree)",
        [](const AnyBundleView& data, TimeRange window, Binary binary, int degree) {
          return fit_center_of_mass(with_shear<Psi1, Psi2>(data), window, binary, degree);
        });
}

void add_solvers(Functions& f) {
  using Data = const DataView&;
  using One = const AnyWaveformView&;
  f.add("find_superrest_frame(data, time, options)",
        [](const AnyBundleView& data, double time, const SuperrestOptions& options) {
          return find_superrest_frame(data.copy(), time, options);
        });
  f.add("find_alignment(moving, target, window, options)",
        [](Data moving, Data target, TimeRange window, const AlignmentOptions& options) {
          return visit_both(moving, target, [&](const auto& from, const auto& to) {
            return find_alignment(from, to, window, options);
          });
        });
  f.add("comparison_of(a, b, window, options)",
        [](const ModesView& a, const ModesView& b, TimeRange window,
           const ComparisonOptions& options) {
          return visit_both(a, b, [&](const auto& first, const auto& second) {
            return comparison_of(first, second, window, options);
          });
        });
  f.add("blend(early, late, window, spline_degree)",
        [](One early, Data late, TimeRange window, int degree) {
          return late.visit([&](const auto& held) { return blend(early, held, window, degree); });
        });
  f.add("hybridize(early, late, window, options)",
        [](One early, Data late, TimeRange window, const AlignmentOptions& options) {
          auto [data, comparison, frame, report] =
              late.visit([&](const auto& held) { return hybridize(early, held, window, options); });
          return std::tuple(std::move(data), comparison, frame, report);
        });
  f.add("nonzero_modes(waveform)", &nonzero_modes);
  f.add("lie_derivative(data, generator, ell_max, spline_degree)",
        [](Data data, const BmsGenerator& generator, std::optional<int> ell_max, int degree) {
          return data.visit([&](const auto& held) -> AnyData {
            return lie_derivative(held, generator, ell_max, degree);
          });
        });
}

}  // namespace

void add_frames(Functions& functions) {
  add_drift(functions);
  add_solvers(functions);
}

}  // namespace bms::python
