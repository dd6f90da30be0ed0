// SpECTRE's CCE output: a table for each field, with the time and then the real and imaginary part
// of every mode from l = 0.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>
#include <map>
#include <numeric>

#include "io/codecs/text.hpp"
#include "io/formats/table.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

constexpr const char* cce_format_name = "SpECTRE_CCE_v1";

bool has_cce_table(const FieldInfo& field) {
  return standard_field(field.name) == field &&
         (field.name.starts_with("psi") || field.name == Strain::name || field.name == News::name);
}

std::vector<std::string> cce_legend(int ell_max) {
  std::vector<std::string> legend{"time"};
  for (int ell = 0; ell <= ell_max; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      for (const char* part : {"Real", "Imag"}) legend.push_back(text(part, " Y_", ell, ',', m));
    }
  }
  return legend;
}

int cce_ell_max(const Node& dataset) {
  const Shape shape = dataset.shape();
  const std::size_t columns = shape.size() == 2 ? shape[1] : 0;
  const long long count = std::llround(std::sqrt(static_cast<double>(columns) / 2));
  if (count == 0 || columns != 1 + 2 * to_size(count * count)) {
    dataset.context().fail("should be a table of 1 + 2 (L + 1)^2 columns");
  }
  check_claimed_degrees(dataset.context(), 0, count - 1);
  return static_cast<int>(count - 1);
}

/// Where each column of the standard order is stored.
std::vector<std::size_t> cce_columns(const Node& dataset, int ell_max) {
  const std::vector<std::string> standard = cce_legend(ell_max);
  const std::vector<std::string> legend =
      dataset.has("Legend") ? dataset.strings("Legend") : standard;
  if (legend.size() != standard.size())
    dataset.context().fail("its Legend does not fit its columns");
  std::map<std::string, std::size_t> stored;
  for (std::size_t i = 0; i < legend.size(); ++i) stored[lower_case(trimmed(legend[i]))] = i;
  std::vector<std::size_t> columns;
  for (const std::string& name : standard) {
    const auto found = stored.find(lower_case(name));
    if (found == stored.end()) dataset.context().fail("its Legend has no column '", name, "'");
    columns.push_back(found->second);
  }
  return columns;
}

RawModes load_cce(const Node& dataset, int ell_max) {
  const std::vector<std::size_t> columns = cce_columns(dataset, ell_max);
  const Table table = dataset.table();
  RawModes raw{table.column(columns[0]),
               ComplexArray<2>::from_shape({table.rows(), columns.size() / 2})};
  Complex* next = raw.modes.data();
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const double* row = table.row(i);
    for (std::size_t j = 1; j < columns.size(); j += 2)
      *next++ = {row[columns[j]], row[columns[j + 1]]};
  }
  return raw;
}

/// scri subtracts the radius in the group's name from the times, so it is 0 if that has been done.
std::string cce_group_name(const Context& context, const Metadata& metadata) {
  const double radius = metadata.radius_subtracted ? 0 : metadata.radius.value_or(0);
  if (radius != std::round(radius) || radius >= 1e4) {
    context.warn(
        "scri will misread the radius ", radius,
        ", which it takes from four digits in the group's name; for it, subtract the radius first");
  }
  return text("SpectreR", std::setw(4), std::setfill('0'), std::llround(radius), ".cce");
}

void write_cce(const Node& file, std::span<const Outgoing> fields, const WriteOptions& options) {
  const Context context{file.context().name, options.warn};
  for (const Outgoing& outgoing : fields) {
    const FieldInfo& field = outgoing.waveform.field();
    if (!has_cce_table(field)) {
      context.fail<InvalidArgument>("a CCE file has no place for ", field.name,
                                    "; use the format nrar or rpdmb (--format)");
    }
  }
  const Node group = file.add_group(cce_group_name(context, fields.front().metadata));
  group.set_string("sxs_format", cce_format_name);
  group.set_integer("version.ver", 1);
  group.set_string("header.hdr", "Written by bms");

  // Readers expect one ell_max for all fields.
  int ell_max = 0;
  for (const Outgoing& field : fields) ell_max = std::max(ell_max, field.waveform.ell_max());
  if (ell_max > cce_ell_limit) {
    file.context().fail<LimitExceeded>("the legend of a CCE file ends at l = ", cce_ell_limit,
                                       "; lower ell_max, or use NRAR");
  }
  const std::vector<std::string> legend = cce_legend(ell_max);
  const std::span<const double> times = fields.front().waveform.times();
  Buffer<double> table(times.size() * legend.size());
  const auto add_table = [&](const std::string& name) {
    for (std::size_t i = 0; i < times.size(); ++i) table[i * legend.size()] = times[i];
    Node dataset = group.add_numbers(name, {times.size(), legend.size()}, table.data());
    dataset.set_string("sxs_format", cce_format_name);
    dataset.set_strings("Legend", {legend.size()}, legend);
    return dataset;
  };

  for (const Outgoing& field : fields) {
    const AnyWaveformView& waveform = field.waveform;
    const std::size_t reals = 2 * waveform.data().size() / times.size();
    const std::size_t skipped =
        1 + 2 * modes_between(0, lowest_ell(waveform.field().spin_weight) - 1);
    std::ranges::fill(table, 0.0);
    for (std::size_t i = 0; i < times.size(); ++i) {
      std::copy_n(reinterpret_cast<const double*>(waveform.data().data()) + i * reals, reals,
                  &table[i * legend.size() + skipped]);
    }
    const Node dataset = add_table(capitalized(waveform.field()));
    write_labels(dataset, waveform.convention(), field.metadata);
    dataset.set_string("History", field.metadata.history);
    const std::vector<std::string> cells = version_cells(field.metadata);
    if (!cells.empty()) dataset.set_strings("VersionHist", {cells.size() / 2, 2}, cells);
  }
  // SpECTRE opens only groups with all seven fields and this diagnostic, which has no meaning in
  // another frame. Its own frame-fixed files fill it with NaN too.
  if (fields.size() == 7) {
    std::ranges::fill(table, std::numeric_limits<double>::quiet_NaN());
    add_table("EthInertialRetardedTime");
  }
}

}  // namespace

Contents find_cce(const Source& source) {
  Contents contents{Format::cce, {}};
  for (const std::string& path : source.objects) {
    const auto [group, leaf] = split_path(path);
    const std::string name = leaf.substr(0, leaf.size() - (leaf.ends_with(".dat") ? 4 : 0));
    if (name != "Strain" && name != "News" && !name.starts_with("Psi")) continue;
    const std::optional<FieldInfo> field = standard_field(name);
    if (!field || (name == leaf && !group.ends_with(".cce") && !source[path].has("Legend")))
      continue;

    const Node dataset = source[path];
    const int ell_max = cce_ell_max(dataset);
    Stored& stored = contents.waveforms.emplace_back();
    stored.row_order = RowOrder::any;
    stored.identity = dataset.identity();
    stored.info.group = group;
    stored.info.field = field;
    stored.info.ell_max = ell_max;
    Metadata& metadata = stored.info.metadata;
    metadata.mass_scaled_out = false;
    metadata.radius = radius_in_name(split_path(group).second, "SpectreR", ".cce");
    metadata.history =
        dataset.string("History").value_or(source[group].string("header.hdr").value_or(""));
    if (dataset.has("VersionHist")) set_version_history(metadata, dataset.strings("VersionHist"));
    read_labels(dataset, stored.info);
    // A file that bms wrote may hold any strain, and says what is known of it.
    if (stored.info.convention_unknown && field == field_info<Strain>()) metadata.has_memory = true;
    stored.times = [=] { return dataset.column(cce_columns(dataset, ell_max)[0]); };
    stored.load = [=](const Context&, const ReadOptions&) { return load_cce(dataset, ell_max); };
  }
  return contents;
}

const Writer cce_writer{.write = write_cce,
                        .convention = Convention::sxs,
                        .holds_shear_as_strain = true,
                        .takes_group = false};

}  // namespace bms::detail::io
