// The MAYA catalog: radiative/psi4/radius=75.00 holds `time`, and modes/l=2/m=-1 holds `real` and
// `imaginary`. The values are those of the thorn WeylScal4, and fall off as 1/r.
#include <map>
#include <set>

#include "io/formats/table.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

std::string maya_mode_group(const Mode& mode) { return text("modes/l=", mode[0], "/m=", mode[1]); }

RawModes load_maya(const Context& context, const Node& sphere, std::span<const Mode> present,
                   int threads) {
  const std::vector<double> times = sphere["time"].numbers();
  check_claimed_size(context, times.size(), 2 * present.size());
  std::vector<TimedTable> series;
  series.reserve(present.size());
  for (const Mode& mode : present) {
    const Node group = sphere[maya_mode_group(mode)];
    const std::vector<double> real = group["real"].numbers(), imag = group["imaginary"].numbers();
    if (real.size() != times.size() || imag.size() != times.size()) {
      group.context().fail("has ", real.size(), " real and ", imag.size(), " imaginary parts for ",
                           times.size(), " times; the file is damaged");
    }
    Table table{3};
    table.values.reserve(3 * times.size());
    for (std::size_t i = 0; i < times.size(); ++i)
      table.values.insert(table.values.end(), {times[i], real[i], imag[i]});
    series.push_back({"mode " + mode_name(mode), std::move(table)});
  }
  return gather_modes(context, present, series, align(context, series, 0), threads);
}

}  // namespace

Contents find_maya(const Source& source) {
  std::map<std::pair<double, std::string>, std::set<Mode>> spheres;
  for (const std::string& object : source.objects) {
    const std::size_t split = object.find("/modes/");
    if (split == std::string::npos) continue;
    const std::string group = object.substr(0, split);
    const std::optional<double> radius = radius_in_name(group, "radiative/psi4/radius=", "");
    std::string_view rest = std::string_view(object).substr(split);
    const std::optional<Mode> mode = take_mode(rest, "/modes/l=", "/m=");
    if (radius && mode && rest.empty()) spheres[{*radius, group}].insert(*mode);
  }
  Contents contents{Format::maya, {}};
  for (const auto& [key, modes] : spheres) {
    const Node sphere = source[key.second];
    const std::vector<Mode> present(modes.begin(), modes.end());
    Stored& stored = contents.waveforms.emplace_back();
    describe_modes(sphere.context(), present, stored.info);
    stored.info.field = field_info<Psi4>();
    Metadata& metadata = stored.info.metadata;
    metadata.radius = key.first;
    metadata.finite_radius = metadata.psi4_sign_reversed = true;
    metadata.radius_scaled_out = metadata.mass_scaled_out = false;
    metadata.record(text("MAYA multipoles at the finite radius ", key.first));
    stored.times = [sphere] { return sphere["time"].numbers(); };
    stored.load = [=](const Context& context, const ReadOptions& options) {
      return load_maya(context, sphere, present, options.threads);
    };
  }
  return contents;
}

}  // namespace bms::detail::io
