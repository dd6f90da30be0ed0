// The multipoles that a simulation writes as it runs: the text files of the codes in
// text/codes.cpp, and the Einstein Toolkit's mp_psi4.h5, with a dataset l2_m-2_r100.00 for each
// mode and radius.
#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <tuple>

#include "io/codecs/text.hpp"
#include "io/formats/table.hpp"
#include "io/names.hpp"
#include "io/run_folder.hpp"
#include "io/text/codes.hpp"

namespace bms::detail::io {
namespace {

/// One table over one restart.
struct Segment {
  fs::path text_file;
  std::optional<Node> hdf5_file{};
  std::string dataset{};
};

/// One table over all restarts.
struct RunTable {
  TextName name;
  std::map<fs::path, Segment, RestartOrder> restarts{};
  TextLayout layout{};

  const Segment& first() const { return restarts.begin()->second; }
};

/// The tables that belong together, by their mode and whether they hold imaginary parts.
using Family = std::map<std::pair<Mode, bool>, RunTable>;

/// By the run's folder, the variable and the number in the name.
using Families = std::map<std::tuple<fs::path, std::string, double>, Family>;

RunTable& table_for(Families& families, const fs::path& run, const TextName& name) {
  Family& family = families[{run, name.variable, name.number}];
  return family.try_emplace({name.mode, name.imaginary}, RunTable{name}).first->second;
}

void add_hdf5_file(Families& families, const RunFile& place) {
  const Node file = Node::open_file(place.path);
  const std::string stem = place.path.stem().string();
  const std::string variable = stem.starts_with("mp_") ? lower_case(stem.substr(3)) : "";
  for (const std::string& dataset : file.descendants()) {
    std::string_view rest = dataset;
    const std::optional<Mode> mode = take_mode(rest);
    const std::optional<double> radius = radius_in_name(rest, "_r", "");
    if (!mode || !radius) continue;
    // This replaces any text file, whose times have only six decimals.
    table_for(families, place.run, {variable, variable, *radius, *mode}).restarts[place.folder] = {
        {}, file, dataset};
  }
}

Families find_families(const TextCode& code, const Source& source) {
  const bool toolkit = code.format == Format::multipole_ascii;
  const fs::path& path = source.path;
  Families families;
  if (source.hdf5) {
    if (toolkit) add_hdf5_file(families, {path, "", "", ""});
    return families;
  }
  // One file stands for those beside it that belong with it.
  const bool folder = fs::is_directory(path);
  const std::optional<TextName> wanted = folder ? std::nullopt : code.parse_name(plain_name(path));
  if (!folder && !wanted) return families;
  const fs::path parent = path.has_parent_path() ? path.parent_path() : ".";
  for (const RunFile& file : folder ? run_files(path, 3) : run_files(parent, 0)) {
    if (const std::optional<TextName> name = code.parse_name(file.name)) {
      if (wanted && (name->variable != wanted->variable || name->number != wanted->number))
        continue;
      table_for(families, file.run, *name).restarts.emplace(file.folder, Segment{file.path});
    } else if (toolkit && folder && file.name.starts_with("mp_") &&
               file.path.extension() == ".h5") {
      add_hdf5_file(families, file);
    }
  }
  return families;
}

/// Some codes write a heading only in the first restart.
void settle_layout(const TextCode& code, RunTable& table) {
  for (const auto& [folder, segment] : table.restarts) {
    const Heading heading = code.needs_heading ? read_heading(segment.text_file) : Heading{};
    const Context context{segment.text_file.string()};
    if (&segment == &table.first()) {
      table.layout = code.parse_layout(context, table.name, heading);
    } else if (!heading.empty() &&
               code.parse_layout(context, table.name, heading) != table.layout) {
      context.fail("its heading differs from that of ", table.first().text_file.string(),
                   "; give the folder of one restart");
    }
  }
}

Table join_restarts(const TextCode& code, const RunTable& table, const WarningHandler& warn) {
  Table joined{table.layout.columns};
  for (const auto& [folder, segment] : table.restarts) {
    if (segment.hdf5_file) {
      const Table part = (*segment.hdf5_file)[segment.dataset].table(3);
      joined.values.insert(joined.values.end(), part.values.begin(), part.values.end());
    } else {
      read_rows(segment.text_file, code.rules(table.layout), warn, joined);
    }
  }
  return joined;
}

/// The table with the other parts of the same modes, which every restart must have.
const RunTable& twin_of(const Family& family, const RunTable& table) {
  const auto twin = family.find({table.name.mode, !table.name.imaginary});
  for (const auto& [folder, segment] : table.restarts) {
    if (twin != family.end() && twin->second.restarts.contains(folder)) continue;
    std::string name = segment.text_file.filename().string();
    name.replace(name.find(table.name.imaginary ? "imag" : "real"), 4,
                 table.name.imaginary ? "real" : "imag");
    Context{segment.text_file.string()}.fail("the file of its ",
                                             table.name.imaginary ? "real" : "imaginary",
                                             " parts is missing; put ", name, " beside it");
  }
  if (twin->second.layout != table.layout) {
    Context{table.first().text_file.string()}.fail("its heading differs from that of ",
                                                   twin->second.first().text_file.string(),
                                                   "; give both files from one run");
  }
  return twin->second;
}

/// Adds the table's modes at one radius, each as time, real part and imaginary part.
void add_modes(const Context& context, const TextCode& code, const Family& family,
               const RunTable& table, double radius, std::map<Mode, Table>& modes) {
  const RunTable* twin = code.imaginary_apart ? &twin_of(family, table) : nullptr;
  if (table.name.imaginary) return;
  std::vector<TimedTable> parts;
  parts.push_back({"the file of real parts", join_restarts(code, table, context.handler)});
  Aligned aligned;
  if (twin != nullptr) {
    twin_of(family, *twin);
    parts.push_back({"the file of imaginary parts", join_restarts(code, *twin, context.handler)});
    aligned = align(context, parts, table.restarts.size());
  }
  const std::size_t rows = twin != nullptr ? aligned.times.size() : parts[0].table.rows();
  const double factor = table.layout.factor;
  for (const ModeColumn& place : table.layout.modes) {
    if (place.radius != radius) continue;
    check_claimed_size(context, rows, 2 * (modes.size() + 1));
    Table& mode = modes[place.mode] = {3, Buffer<double>(3 * rows)};
    for (std::size_t i = 0; i < rows; ++i) {
      const double* row = parts[0].table.row(twin != nullptr ? aligned.rows[0][i] : i);
      const double* imaginary = twin != nullptr ? parts[1].table.row(aligned.rows[1][i]) : row + 1;
      mode.values[3 * i] = row[0];
      mode.values[3 * i + 1] = factor * row[place.column];
      mode.values[3 * i + 2] = factor * imaginary[place.column];
    }
  }
}

/// No binary comes near this, but files have been published with the factor r applied twice.
void warn_of_size(const Context& context, const RawModes& raw) {
  double largest = 0;
  for (const Complex mode : raw.modes.storage()) largest = std::max(largest, std::norm(mode));
  if (largest <= 4) return;
  context.warn("its modes reach ", std::sqrt(largest),
               " in units of the mass, where a binary's stay below 1; they may have been "
               "multiplied by r twice");
}

RawModes load_sphere(const Context& context, const TextCode& code, const Family& family,
                     double radius, int threads) {
  std::map<Mode, Table> modes;
  std::size_t restarts = 0;
  for (const auto& [key, table] : family) {
    add_modes(context, code, family, table, radius, modes);
    restarts = std::max(restarts, table.restarts.size());
  }
  std::vector<Mode> present;
  std::vector<TimedTable> series;
  present.reserve(modes.size());
  series.reserve(modes.size());
  for (auto& [mode, table] : modes) {
    present.push_back(mode);
    series.push_back({"mode " + mode_name(mode), std::move(table)});
  }
  RawModes raw = gather_modes(context, present, series, align(context, series, restarts), threads);
  if (code.mass_scaled_out) warn_of_size(context, raw);
  return raw;
}

SphereGeometry text_geometry(const TextCode& code, const RunTable& table) {
  if (!table.layout.areal_radius) return {};
  const Table all = join_restarts(code, table, {});
  Table areal{2};
  for (std::size_t i = 0; i < all.rows(); ++i)
    areal.values.insert(areal.values.end(),
                        {all.row(i)[0], all.row(i)[*table.layout.areal_radius]});
  return {std::move(areal)};
}

Stored describe_sphere(const Context& context, const TextCode& code,
                       const std::shared_ptr<const Family>& family, double radius,
                       const std::set<Mode>& modes) {
  const RunTable* first = &family->begin()->second;
  Stored stored;
  describe_modes(context, std::vector<Mode>(modes.begin(), modes.end()), stored.info);
  const std::string& field = first->name.field;
  if (code.format != Format::multipole_ascii || field.starts_with("psi") ||
      field.starts_with("phi"))
    stored.named_field = standard_field(field);
  Metadata& metadata = stored.info.metadata;
  metadata.finite_radius = std::isfinite(radius);
  if (metadata.finite_radius) {
    metadata.radius = radius / first->layout.mass;
    stored.radius_in_code_units = radius;
  }
  metadata.radius_scaled_out = code.radius_scaled_out;
  metadata.mass_scaled_out = code.mass_scaled_out;
  metadata.time_is_retarded = code.time_is_retarded;
  metadata.psi4_sign_reversed =
      code.psi4_sign_reversed && (!stored.named_field || stored.named_field == field_info<Psi4>());
  metadata.record(text(code.title, " multipoles at ",
                       metadata.finite_radius ? text("the finite radius ", radius) : "infinity",
                       code.mass_scaled_out ? text(", in units of ", first->layout.mass) : ""));
  // Each copy of `family` keeps `first` alive.
  stored.times = [&code, family, first] { return join_restarts(code, *first, {}).column(0); };
  stored.geometry = [&code, family, first] { return text_geometry(code, *first); };
  stored.load = [&code, family, radius](const Context& reading, const ReadOptions& options) {
    return load_sphere(reading, code, *family, radius, options.threads);
  };
  return stored;
}

Contents find_code(const TextCode& code, const Source& source) {
  Contents contents{code.format, {}};
  for (auto& [key, found] : find_families(code, source)) {
    for (auto& entry : found) settle_layout(code, entry.second);
    std::erase_if(found, [](const auto& entry) { return entry.second.layout.modes.empty(); });
    const auto family = std::make_shared<const Family>(std::move(found));
    std::map<double, std::set<Mode>> spheres;
    for (const auto& entry : *family) {
      for (const ModeColumn& place : entry.second.layout.modes)
        spheres[place.radius].insert(place.mode);
    }
    for (const auto& [radius, modes] : spheres) {
      if (family->begin()->second.first().hdf5_file) contents.format = Format::multipole_hdf5;
      contents.waveforms.push_back(
          describe_sphere({source.path.string()}, code, family, radius, modes));
      contents.waveforms.back().info.group = (std::get<0>(key) / std::get<1>(key)).string();
    }
  }
  return contents;
}

}  // namespace

Contents find_multipoles(const Source& source) {
  for (const TextCode& code : text_codes()) {
    Contents contents = find_code(code, source);
    if (!contents.waveforms.empty()) return contents;
  }
  return {Format::multipole_ascii, {}};
}

}  // namespace bms::detail::io
