// The NRAR format of SXS: a group for each waveform, and a dataset Y_l2_m-1.dat for each mode.
#include <algorithm>
#include <cmath>
#include <map>

#include "io/codecs/text.hpp"
#include "io/formats/table.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

/// The fields by their DataType. Several have two codes; the first is written.
const std::vector<std::pair<long long, FieldInfo>>& data_types() {
  static const std::vector<std::pair<long long, FieldInfo>> codes{
      {1, field_info<Strain>()},
      {3, field_info<Psi4>()},
      {4, field_info<Psi3>()},
      {5, field_info<Psi2>()},
      {6, field_info<Psi1>()},
      {7, field_info<Psi0>()},
      {14, field_info<Shear>()},
      {17, field_info<News>()},
      {19, field_info<MoreschiSupermomentum>()},
      {2, field_info<News>()},
      {9, field_info<Psi0>()},
      {10, field_info<Psi1>()},
      {11, field_info<Psi2>()},
      {12, field_info<Psi3>()},
      {13, field_info<Psi4>()},
      {15, field_info<Strain>()},
      {16, field_info<News>()}};
  return codes;
}

std::optional<FieldInfo> nrar_field(const Node& group) {
  const auto name = group.string("Field");
  const auto spin_weight = group.integer("SpinWeight");
  const long long stored = group.integer("DataType").value_or(0);
  for (const auto& [code, field] : data_types()) {
    // Release 0.1 wrote scri's code for the supermomentum beside a name of its own.
    if (code == stored && !(field == field_info<MoreschiSupermomentum>() && name && spin_weight))
      return field;
  }
  if (!name || !spin_weight) return std::nullopt;
  check_claimed_degrees(group.context(), 0, std::abs(*spin_weight));
  return FieldInfo{*name, static_cast<int>(*spin_weight)};
}

/// Older files record a drift correction only in their log, as 'name': array([x, y, z]).
std::optional<std::array<double, 3>> vector_in_history(std::string_view history, const char* name) {
  const std::string label = text('\'', name, "': array([");
  const std::size_t start = history.find(label);
  if (start == std::string_view::npos) return std::nullopt;
  history.remove_prefix(start + label.size());
  std::array<double, 3> vector{};
  for (double& component : vector) {
    const std::size_t end = history.find_first_of(",]");
    const auto value = parse_number(trimmed(history.substr(0, end), " \n#"));
    if (!value || end == std::string_view::npos) return std::nullopt;
    component = *value;
    history.remove_prefix(end + 1);
  }
  return vector;
}

WaveformInfo nrar_info(const Node& file, const std::string& name) {
  const Node group = file[name];
  WaveformInfo info;
  info.group = name;
  info.field = nrar_field(group);
  Metadata& metadata = info.metadata;
  if (group.contains("History.txt")) {
    for (const std::string& part : group["History.txt"].strings()) metadata.history += part;
  }
  metadata.space_translation = vector_in_history(metadata.history, "space_translation");
  metadata.boost_velocity = vector_in_history(metadata.history, "boost_velocity");
  // SpEC puts its record in the root, and scri in the group.
  const Node& holder = group.contains("VersionHist.ver") ? group : file;
  if (holder.contains("VersionHist.ver")) {
    set_version_history(metadata, holder["VersionHist.ver"].strings());
  }
  info.convention_unknown = metadata.radius_scaling_unknown = metadata.mass_scaling_unknown = true;
  read_labels(group, info);
  return info;
}

/// The frames of the given rows, out of `stored_rows`; none if the frame is inertial.
std::vector<SpatialRotor> nrar_frames(const Context& context, const Node& group,
                                      const RowList& rows, std::size_t stored_rows) {
  const long long type = group.integer("FrameType").value_or(1);
  if (type == 1 && group.has("FrameType")) return {};
  const bool stored = group.contains("Frame") && group["Frame"].shape() > Shape{0, 4};
  if (type == 1) {
    if (stored && group["Frame"].shape() > Shape{1, 4}) {
      context.warn(
          "stores a moving frame but no FrameType, and was taken as inertial; if the modes "
          "are in that frame, set the attribute FrameType to 4");
    }
    return {};
  }
  if (!stored && type == 0) {
    context.warn("the type of frame is recorded as unknown; it was taken as inertial");
    return {};
  }
  if (!stored) {
    static constexpr std::array names{"coprecessing", "coorbital", "corotating"};
    context.fail("the modes are in a ",
                 type >= 2 && type <= 4 ? names[to_size(type - 2)] : "non-inertial",
                 " frame that the file does not store; write them in the inertial frame");
  }
  const Table table = group["Frame"].table(4);
  if (table.rows() != 1 && table.rows() != stored_rows) {
    context.fail("the frame has ", table.rows(), " rows, but the modes have ", stored_rows);
  }
  std::vector<SpatialRotor> frames;
  for (const std::size_t row : rows) {
    const double* q = table.row(table.rows() == 1 ? 0 : row);
    const double norm = std::hypot(std::hypot(q[0], q[1]), std::hypot(q[2], q[3]));
    if (!(std::abs(norm - 1) < 1e-4))
      context.fail("the frame in row ", row, " is not a unit rotor");
    frames.push_back(quaternion(q[0] / norm, q[1] / norm, q[2] / norm, q[3] / norm));
  }
  return frames;
}

void write_nrar_modes(const Node& group, const AnyWaveformView& waveform) {
  const std::span<const double> times = waveform.times();
  const std::size_t rows = times.size(), columns = waveform.data().size() / rows;
  // Each pass over the waveform serves as many modes as fill two cache lines.
  constexpr std::size_t batch = 8;
  Buffer<double> tables(batch * rows * 3);
  int ell = lowest_ell(waveform.field().spin_weight), m = -ell;
  for (std::size_t first = 0; first < columns; first += batch) {
    const std::size_t count = std::min(batch, columns - first);
    for (std::size_t i = 0; i < rows; ++i) {
      const Complex* source = waveform.data().data() + i * columns + first;
      for (std::size_t j = 0; j < count; ++j) {
        double* row = tables.data() + (j * rows + i) * 3;
        row[0] = times[i];
        row[1] = source[j].real();
        row[2] = source[j].imag();
      }
    }
    for (std::size_t j = 0; j < count; ++j) {
      const Node dataset =
          group.add_numbers(text("Y_l", ell, "_m", m, ".dat"), {rows, 3}, &tables[j * rows * 3]);
      dataset.set_integer("ell", ell);
      dataset.set_integer("m", m);
      if (++m > ell) m = -++ell;
    }
  }
}

void write_nrar_attributes(const Node& group, const Outgoing& outgoing) {
  const FieldInfo& field = outgoing.waveform.field();
  const auto type =
      std::ranges::find(data_types(), field, &std::pair<long long, FieldInfo>::second);
  group.set_integer("DataType", type != data_types().end() ? type->first : 0);
  group.set_integer("FrameType", 1);
  group.set_string("Field", field.name);
  group.set_integer("SpinWeight", field.spin_weight);
  write_labels(group, outgoing.waveform.convention(), outgoing.metadata);
}

/// A link to the group itself would do, but would send programs that walk the file in a circle.
void write_nrar_alias(const Node& group, const Outgoing& outgoing, const std::string& name) {
  const std::vector<std::string> datasets = group.descendants();
  const Node alias = group.add_group(name);
  write_nrar_attributes(alias, outgoing);
  alias.set_integer("IsAlias", 1);
  for (const std::string& dataset : datasets) alias.add_link(dataset, group[dataset]);
}

void write_nrar(const Node& file, std::span<const Outgoing> fields, const WriteOptions& options) {
  file.set_string("sxs_format", "waveforms.nrar");  // To sxs, plain "nrar" is ambiguous.
  for (const Outgoing& outgoing : fields) {
    const auto& [waveform, metadata, name] = outgoing;
    const Node group = file.add_group(name);
    write_nrar_attributes(group, outgoing);
    group.add_strings("History.txt", {}, {&metadata.history, 1});
    // The Python readers look in the root, so the strain's record goes there too.
    const std::vector<std::string> cells = version_cells(metadata);
    for (const Node* holder : {&group, waveform.field() == field_info<Strain>() ? &file : &group}) {
      if (cells.empty() || holder->contains("VersionHist.ver")) continue;
      holder->add_strings("VersionHist.ver", {cells.size() / 2, 2}, cells)
          .set_integer("Version", std::ssize(cells) / 2);
    }
    write_nrar_modes(group, waveform);
    if (!options.alias.empty()) write_nrar_alias(group, outgoing, options.alias);
  }
}

}  // namespace

Contents find_nrar(const Source& source) {
  std::map<std::string, std::map<Mode, std::string>> groups;
  for (const std::string& dataset : source.objects) {
    const auto [group, leaf] = split_path(dataset);
    if (!leaf.starts_with("Y_")) continue;
    std::string_view rest = std::string_view(leaf).substr(2);
    const std::optional<Mode> mode = take_mode(rest);
    if (mode && rest == ".dat" && !groups[group].emplace(*mode, leaf).second) {
      source[""].context().fail("holds the mode ", mode_name(*mode), " twice");
    }
  }
  Contents contents{Format::nrar, {}};
  for (const auto& entry : groups) {
    const Node group = source[entry.first];
    const std::map<Mode, std::string>& datasets = entry.second;
    std::vector<Mode> present;
    present.reserve(datasets.size());
    for (const auto& dataset : datasets) present.push_back(dataset.first);

    Stored& stored = contents.waveforms.emplace_back();
    stored.info = nrar_info(source[""], entry.first);
    describe_modes(group.context(), present, stored.info);
    read_names(source.path, stored);
    stored.needs_sign_record = true;
    stored.identity =
        (group.has("IsAlias") ? source[split_path(entry.first).first] : group).identity();
    stored.times = [group, first = datasets.begin()->second] { return group[first].column(0); };
    describe_spec_sphere(group, stored);
    stored.load = [=](const Context& context, const ReadOptions& options) {
      std::vector<TimedTable> series;
      for (const auto& [mode, name] : datasets) {
        series.push_back({"mode " + mode_name(mode), group[name].table(3)});
        check_claimed_size(context, series.back().table.rows(), 2 * datasets.size());
      }
      const Aligned aligned = align(context, series, 1);
      RawModes raw = gather_modes(context, present, series, aligned, options.threads);
      raw.frames = nrar_frames(context, group, aligned.rows[0], series[0].table.rows());
      return raw;
    };
  }
  return contents;
}

const Writer nrar_writer{.write = write_nrar, .takes_alias = true};

}  // namespace bms::detail::io
