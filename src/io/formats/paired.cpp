// The files of RPDMB, RPXMB and corotating_paired_xor.
#include <algorithm>
#include <cmath>

#include "io/codecs/checksums.hpp"
#include "io/codecs/orbit_frame.hpp"
#include "io/codecs/paired_codec.hpp"
#include "io/codecs/streams.hpp"
#include "io/codecs/text.hpp"
#include "io/formats/sidecar.hpp"
#include "io/formats/table.hpp"
#include "io/names.hpp"

namespace bms::detail::io {
namespace {

std::optional<Format> paired_format(const Node& group) {
  const std::string name = lower_case(group.string("sxs_format").value_or(""));
  if (name == rpdmb_name || name == "rpdmb") return Format::rpdmb;
  if (name == "rotating_paired_xor_multishuffle_bzip2" || name == "rpxmb" || name == "rpxm") {
    return Format::rpxmb;
  }
  if (name == "corotating_paired_xor") return Format::corotating_paired_xor;
  return std::nullopt;
}

long long required_integer(const Node& node, const char* attribute) {
  const auto value = node.integer(attribute);
  if (!value || *value < 0) node.context().fail("lacks a valid attribute ", attribute);
  return *value;
}

PairedLayout layout_of(const Node& group, Format format) {
  const bool compressed = format != Format::corotating_paired_xor;
  if (compressed && !group.contains("data")) {
    group.context().fail(
        "has no dataset 'data'; save it from sxs with a tolerance other than None");
  }
  const Node holder = compressed ? group : group["modes"];
  const long long ell_min = required_integer(holder, "ell_min");
  const long long ell_max = required_integer(holder, "ell_max");
  check_claimed_degrees(group.context(), ell_min, ell_max);
  PairedLayout layout{0, static_cast<int>(ell_min), static_cast<int>(ell_max),
                      format == Format::rpdmb ? Delta::difference : Delta::exclusive_or};
  if (compressed) {
    layout.samples = to_size(required_integer(group, "n_times"));
    layout.shuffle = Shuffle(group.context(), group.numbers("shuffle_widths"));
  } else if (const Shape shape = holder.shape(); shape.size() == 2) {
    layout.samples = shape[0];
  }
  check_claimed_size(group.context(), layout.samples, 2 * layout.modes());
  return layout;
}

void report_mismatch(const Context& context, const ReadOptions& options, const std::string& what) {
  if (!options.ignore_checksum) {
    context.fail(what,
                 " does not match the sidecar; copy or download both files again, or ignore "
                 "the check (--ignore-checksum)");
  }
  context.warn(what, " does not match the sidecar");
}

void verify_paired(const Context& context, const ReadOptions& options, const fs::path& path,
                   const std::optional<SidecarRecord>& record, std::size_t samples) {
  if (!record) {
    const fs::path sidecar = sidecar_path(path);
    context.warn("the sidecar ", sidecar.filename().string(),
                 fs::exists(sidecar) ? " has no record of this waveform" : " is missing",
                 ", so the data are unchecked, and their units are unknown");
  } else if (record->samples && *record->samples != static_cast<double>(samples)) {
    report_mismatch(context, options, "the number of times");
  } else if (record->file_size && *record->file_size != static_cast<double>(fs::file_size(path))) {
    report_mismatch(context, options, "the file's size");
  } else if (record->md5 && lower_case(*record->md5) != md5(read_file(path, file_byte_limit))) {
    report_mismatch(context, options, "the MD5 checksum");
  }
}

/// corotating_paired_xor keeps the three tables in datasets of their own.
RotatingModes read_xor_tables(const Context& context, const ReadOptions& options, const Node& group,
                              const PairedLayout& layout, const SidecarRecord& record) {
  const std::size_t n = layout.samples;
  RotatingModes data{std::vector<double>(n), ComplexArray<2>::from_shape({n, layout.modes()}), {}};
  const std::span modes(data.modes.data(), data.modes.size());
  const auto read_table = [&](const char* name, std::span<double> table, std::size_t columns) {
    group[name].read_words(table.data(), table.size());
    const auto sum = record.fletcher32.find(name);
    if (sum != record.fletcher32.end() && sum->second != fletcher32(std::as_bytes(table))) {
      report_mismatch(context, options, text("the checksum of '", name, "'"));
    }
    if (!record.untruncated) accumulate(Delta::exclusive_or, table, columns);
  };
  read_table("time", data.times, 1);
  read_table("modes", as_reals(modes), 2 * layout.modes());
  if (!record.untruncated) unpair(layout.ell_min, layout.ell_max, modes);
  if (group.contains("log_frame")) {
    data.log_frame.resize(3 * n);
    read_table("log_frame", data.log_frame, 3);
  }
  return data;
}

RawModes with_rotors(const Context& context, RotatingModes data) {
  RawModes raw{std::move(data.times), std::move(data.modes)};
  if (std::ranges::all_of(data.log_frame, [](double v) { return v == 0; })) return raw;
  raw.frames = frame_rotors(data.log_frame);
  for (std::size_t i = 0; i < raw.times.size(); ++i) {
    if (!std::isfinite(raw.frames[i][basis::scalar])) {
      context.fail("the frame is not finite at time ", raw.times[i]);
    }
  }
  return raw;
}

Stored describe_paired(const fs::path& path, const Node& group, const std::string& name,
                       Format format, const std::optional<SidecarRecord>& record) {
  const PairedLayout layout = layout_of(group, format);
  const SidecarRecord known = record.value_or(SidecarRecord{});
  Stored stored{
      .spin_weight = known.spin_weight, .needs_sign_record = true, .identity = group.identity()};
  Metadata& metadata = stored.info.metadata;
  if (record) stored.info = record->info;
  // The oldest format has no flags, since it holds only data with both scaled out.
  const bool compressed = format != Format::corotating_paired_xor;
  if (!record || !compressed)
    metadata.radius_scaling_unknown = metadata.mass_scaling_unknown = compressed;
  stored.info.group = name;
  stored.info.ell_min = layout.ell_min;
  stored.info.ell_max = layout.ell_max;
  read_names(path, stored);
  if (const auto field = standard_field(group.string("data_type").value_or(""))) {
    stored.info.field = field;
  }
  if (const auto spin_weight = group.integer("spin_weight")) {
    check_claimed_degrees(group.context(), 0, std::abs(*spin_weight));
    stored.spin_weight = static_cast<int>(*spin_weight);
  }
  stored.verify = [=](const Context& context, const ReadOptions& options) {
    verify_paired(context, options, path, record, layout.samples);
  };
  stored.times = [=] {
    if (compressed)
      return decode_paired_times(group.context(), layout, bzip2_stream(group["data"]));
    return read_xor_tables(group.context(), {.ignore_checksum = true}, group, layout, known).times;
  };
  describe_spec_sphere(group, stored);
  stored.load = [=](const Context& context, const ReadOptions& options) {
    return with_rotors(
        context, compressed
                     ? decode_paired(context, layout, bzip2_stream(group["data"]), options.threads)
                     : read_xor_tables(context, options, group, layout, known));
  };
  return stored;
}

void write_rpdmb(const Node& file, std::span<const Outgoing> fields, const WriteOptions& options) {
  for (const Outgoing& field : fields) {
    const AnyWaveformView& waveform = field.waveform;
    const std::size_t n = waveform.times().size();
    const PairedLayout layout{n, lowest_ell(waveform.field().spin_weight), waveform.ell_max()};
    RotatingModes data{{waveform.times().begin(), waveform.times().end()},
                       ComplexArray<2>::from_shape({n, layout.modes()}),
                       std::vector<double>(3 * n)};
    std::ranges::copy(waveform.data(), data.modes.data());
    follow_orbit(layout, options.compression_tolerance, data, options.threads);

    const Node group = file.add_group(field.group);
    group.set_string("sxs_format", rpdmb_name);
    group.set_integer("n_times", static_cast<long long>(n));
    group.set_integer("ell_min", layout.ell_min);
    group.set_integer("ell_max", layout.ell_max);
    group.set_bytes("shuffle_widths", layout.shuffle.widths());
    group.add_opaque("data", encode_paired(layout, std::move(data), options.compression_tolerance,
                                           options.threads));
  }
}

}  // namespace

Contents find_paired(const Source& source) {
  Contents contents{Format::rpdmb, {}};
  std::map<std::string, SidecarRecord> records;
  for (const std::string& dataset : source.objects) {
    const auto [name, leaf] = split_path(dataset);
    if (leaf != "data" && leaf != "modes") continue;
    const Node group = source[name];
    const std::optional<Format> format = paired_format(group);
    if (!format) continue;
    if (contents.waveforms.empty() && sidecar_path(source.path) != source.path &&
        fs::exists(sidecar_path(source.path))) {
      records = read_sidecar(sidecar_path(source.path));
    }
    const auto record = records.find(name);
    contents.format = *format;
    contents.waveforms.push_back(
        describe_paired(source.path, group, name, *format,
                        record != records.end() ? std::optional(record->second) : std::nullopt));
  }
  return contents;
}

const Writer rpdmb_writer{.write = write_rpdmb, .sidecar = sidecar_text, .takes_tolerance = true};

}  // namespace bms::detail::io
