#include "bms/io/spheres.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/names.hpp"
#include "io/select.hpp"

namespace bms {
namespace detail::io {
namespace {

using ByRadius = std::map<double, std::vector<Stored>>;

ByRadius sort_by_radius(const Context& context, const std::vector<Stored>& waveforms,
                        const ReadOptions& options, std::span<const double> radii) {
  ByRadius spheres;
  const auto add = [&](const std::vector<Stored>& some, std::optional<double> given) {
    for (const Stored& stored : some) {
      const Metadata& metadata = stored.info.metadata;
      if (const auto radius = metadata.radius ? metadata.radius : given) {
        if (metadata.finite_radius || !metadata.radius) spheres[*radius].push_back(stored);
      }
    }
  };
  if (radii.empty()) add(waveforms, options.radius);
  for (const double radius : radii) {
    std::vector<Stored> chosen = waveforms;
    keep_radius(context, chosen, radius);
    const std::size_t before = spheres.size();
    add(chosen, std::nullopt);
    if (before > 0 && spheres.size() == before) {
      fail<InvalidArgument>("the radius ", radius, " is named twice");
    }
  }
  if (spheres.empty()) {
    context.fail(
        "holds no data at a finite radius, so they lie at null infinity already; if they do not, "
        "give their radius (--radius)");
  }
  return spheres;
}

/// Keeps the times at which the modes and the geometry are all known.
void add_geometry(const Context& context, const SphereGeometry& geometry,
                  ExtractionSphere& sphere) {
  Metadata& metadata = sphere.waveform.metadata();
  sphere.adm_energy = geometry.adm_energy;
  if (geometry.coordinate_radius) metadata.radius = geometry.coordinate_radius;
  // Only SpEC records the energy, and it does not scale these files, whatever their sidecar says.
  if (geometry.adm_energy) metadata.mass_scaled_out = metadata.mass_scaling_unknown = false;

  const std::vector<double>& times = sphere.waveform.times();
  std::vector<TimedTable> series{{"the waveform", {1, {times.begin(), times.end()}}}};
  std::vector<std::optional<Series<double>>*> targets{nullptr};
  const auto add = [&](const char* name, const std::optional<Table>& table, auto& target) {
    if (!table) return;
    series.push_back({name, *table});
    targets.push_back(&target);
  };
  add("the areal radius", geometry.areal_radius, sphere.areal_radius);
  add("the lapse", geometry.lapse, sphere.lapse);
  if (series.size() == 1) return;
  const Aligned aligned = align(context, series, 1);
  for (std::size_t s = 1; s < series.size(); ++s) {
    std::vector<double> values;
    values.reserve(aligned.times.size());
    for (const std::size_t row : aligned.rows[s]) {
      const double* entry = series[s].table.row(row);
      if (!(std::isfinite(entry[1]) && entry[1] > 0)) {
        context.fail(series[s].name, " is ", entry[1], " at time ", entry[0], " and radius ",
                     metadata.radius.value_or(0), "; leave that radius out");
      }
      values.push_back(entry[1]);
    }
    targets[s]->emplace(aligned.times, std::move(values));
  }
  if (aligned.times.size() == times.size()) return;
  const AnyWaveform& whole = sphere.waveform;
  AnyWaveform part(whole.field(), aligned.times, whole.ell_max(), whole.convention());
  const std::size_t columns = whole.data().size() / whole.size();
  Complex* next = part.data().data();
  for (const std::size_t row : aligned.rows[0]) {
    next = std::copy_n(whole.data().data() + row * columns, columns, next);
  }
  part.metadata() = metadata;
  sphere.waveform = std::move(part);
}

}  // namespace
}  // namespace detail::io

std::vector<ExtractionSphere> read_spheres(const std::filesystem::path& path,
                                           const ReadOptions& options,
                                           std::span<const double> radii) {
  using namespace detail::io;
  const Context context{path.string(), without_repeats(options.warn)};
  ReadOptions unscaled = options;
  unscaled.multiply_by_radius = unscaled.subtract_radius = false;
  unscaled.total_mass.reset();
  if (!radii.empty()) unscaled.radius.reset();
  std::vector<Stored> waveforms = find_candidates(context, path, unscaled).waveforms;
  if (options.field) keep_field(context, waveforms, *options.field);

  const ByRadius by_radius = sort_by_radius(context, waveforms, unscaled, radii);
  const Stored& first = usual_waveform(context, by_radius.begin()->second);
  for (const auto& entry : by_radius) {
    const Stored& stored = usual_waveform(context, entry.second);
    if (stored.likely_field() != first.likely_field() ||
        split_path(stored.info.group).first != split_path(first.info.group).first) {
      context.fail("its radii belong to different fields or runs, '", first.info.group, "' and '",
                   stored.info.group, "'; choose one (--field or --group)");
    }
  }
  std::vector<ExtractionSphere> spheres;
  spheres.reserve(by_radius.size());
  for (const auto& entry : by_radius) {
    const Stored& stored = usual_waveform(context, entry.second);
    spheres.push_back({read_stored(context, stored, options.field, unscaled)});
    spheres.back().waveform.metadata().finite_radius = true;
    if (stored.geometry) add_geometry(context, stored.geometry(), spheres.back());
  }
  return spheres;
}

}  // namespace bms
