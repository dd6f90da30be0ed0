// The Einstein Toolkit's multipoles: mp_psi4.h5 with a dataset l2_m-2_r100.00 for each mode and
// radius, or a file mp_psi4_l2_m-2_r100.00.asc for each. Restarts write to output-0000, -0001...
#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "io/codecs/text.hpp"
#include "io/formats/multipole_text.hpp"
#include "io/formats/table.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

struct ModeAtRadius {
  Mode mode;
  double radius;
};

/// One mode over one restart.
struct Segment {
  fs::path text_file;
  std::optional<Node> hdf5_file;
  std::string dataset;

  Table read(const WarningHandler& warn) const {
    if (hdf5_file) return (*hdf5_file)[dataset].table(3);
    return parse_multipole_text({text_file.string(), warn},
                                read_file(text_file, multipole_byte_limit));
  }
};

/// By length first, so that output-10 follows output-9.
struct RestartOrder {
  bool operator()(const fs::path& a, const fs::path& b) const {
    return a.native().size() != b.native().size() ? a.native().size() < b.native().size() : a < b;
  }
};

using Restarts = std::map<fs::path, Segment, RestartOrder>;

/// The segments of one variable at one radius: by mode, and then by the restart's folder.
using Sphere = std::map<Mode, Restarts>;

/// By the run's folder, the variable and the radius.
using Spheres = std::map<std::tuple<fs::path, std::string, double>, Sphere>;

std::optional<ModeAtRadius> mode_at_radius(std::string_view name, std::string_view suffix) {
  const std::optional<Mode> mode = take_mode(name);
  const std::optional<double> radius = radius_in_name(name, "_r", suffix);
  if (!mode || !radius) return std::nullopt;
  return ModeAtRadius{*mode, *radius};
}

std::optional<std::pair<std::string, ModeAtRadius>> parse_text_name(const std::string& name) {
  const std::size_t split = name.rfind("_l");
  if (!name.starts_with("mp_") || split == std::string::npos || split < 3) return std::nullopt;
  const auto place = mode_at_radius(std::string_view(name).substr(split + 1), ".asc");
  if (!place) return std::nullopt;
  return std::pair{lower_case(name.substr(3, split - 3)), *place};
}

/// A folder's path without the part that numbers the restart. Different runs are never joined.
fs::path run_of(const fs::path& folder) {
  fs::path run;
  for (const fs::path& part : folder) {
    const std::string name = part.string();
    const bool restart = name.starts_with("output-") && name.size() > 7 &&
                         name.find_first_not_of("0123456789", 7) == std::string::npos;
    if (!restart && part != ".") run /= part;
  }
  return run;
}

void add_hdf5_file(Spheres& spheres, const fs::path& path, const fs::path& folder) {
  const Node file = Node::open_file(path);
  const std::string stem = path.stem().string();
  const std::string variable = stem.starts_with("mp_") ? lower_case(stem.substr(3)) : "";
  for (const std::string& name : file.descendants()) {
    if (const auto place = mode_at_radius(name, "")) {
      // This replaces any text file, whose times have only six decimals.
      spheres[{run_of(folder), variable, place->radius}][place->mode][folder] = {{}, file, name};
    }
  }
}

/// Adds the files in `root` / `folder`, and in folders down to `depth` below it.
void add_folder(Spheres& spheres, const fs::path& root, const fs::path& folder, int depth,
                bool hdf5) {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(root / folder, error)) {
    const std::string name = entry.path().filename().string();
    if (entry.is_directory(error)) {
      // output-0002-active is a link to the restart that is running.
      if (depth > 0 && !name.ends_with("-active"))
        add_folder(spheres, root, folder / name, depth - 1, hdf5);
    } else if (const auto parsed = parse_text_name(name)) {
      const auto& [variable, place] = *parsed;
      spheres[{run_of(folder), variable, place.radius}][place.mode].emplace(
          folder, Segment{entry.path(), std::nullopt, ""});
    } else if (hdf5 && name.starts_with("mp_") && name.ends_with(".h5")) {
      add_hdf5_file(spheres, entry.path(), folder);
    }
  }
}

Table join_restarts(const Restarts& segments, const WarningHandler& warn) {
  Table joined{3};
  for (const auto& segment : segments) {
    const Table part = segment.second.read(warn);
    joined.values.insert(joined.values.end(), part.values.begin(), part.values.end());
  }
  return joined;
}

Stored describe_sphere(const Context& context, const Sphere& sphere) {
  std::vector<Mode> present;
  std::size_t restarts = 0;
  for (const auto& [mode, segments] : sphere) {
    present.push_back(mode);
    restarts = std::max(restarts, segments.size());
  }
  Stored stored;
  describe_modes(context, present, stored.info);
  stored.times = [first = sphere.begin()->second] { return join_restarts(first, {}).column(0); };
  stored.load = [=](const Context& reading, const ReadOptions& options) {
    std::vector<TimedTable> series;
    for (const auto& [mode, segments] : sphere) {
      series.push_back({"mode " + mode_name(mode), join_restarts(segments, reading.handler)});
      check_claimed_size(reading, series.back().table.rows(), 2 * sphere.size());
    }
    const Aligned aligned = align(reading, series, restarts);
    return gather_modes(reading, present, series, aligned, options.threads);
  };
  return stored;
}

}  // namespace

Contents find_multipoles(const Source& source) {
  const fs::path& path = source.path;
  Spheres spheres;
  if (fs::is_directory(path)) {
    add_folder(spheres, path, "", 3, true);
  } else if (source.hdf5) {
    add_hdf5_file(spheres, path, "");
  } else if (const auto parsed = parse_text_name(path.filename().string())) {
    // One mode's file stands for all the modes beside it, at its radius.
    add_folder(spheres, path.has_parent_path() ? path.parent_path() : ".", "", 0, false);
    const Spheres::key_type wanted{"", parsed->first, parsed->second.radius};
    std::erase_if(spheres, [&](const auto& sphere) { return sphere.first != wanted; });
  }

  Contents contents{Format::multipole_ascii, {}};
  for (const auto& [key, sphere] : spheres) {
    const auto& [run, variable, radius] = key;
    if (sphere.begin()->second.begin()->second.hdf5_file) contents.format = Format::multipole_hdf5;
    Stored& stored = contents.waveforms.emplace_back(describe_sphere({path.string()}, sphere));
    stored.info.group = (run / variable).string();
    if (variable.starts_with("psi") || variable.starts_with("phi"))
      stored.named_field = standard_field(variable);
    Metadata& metadata = stored.info.metadata;
    metadata.radius = radius;
    metadata.finite_radius = true;
    metadata.radius_scaled_out = metadata.mass_scaled_out = false;
    metadata.psi4_sign_reversed = !stored.named_field || stored.named_field == field_info<Psi4>();
    metadata.record(text("Einstein Toolkit multipoles at the finite radius ", radius));
  }
  return contents;
}

}  // namespace bms::detail::io
