#include "bms/io/read.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "bms/io/inspect.hpp"
#include "bms/waveform/resample.hpp"
#include "core/parallel.hpp"
#include "io/labels.hpp"
#include "io/select.hpp"

namespace bms {
namespace detail::io {
namespace {

void check_read_options(const ReadOptions& options) {
  for (const auto& [name, value] :
       {std::pair{"radius", options.radius}, std::pair{"total mass", options.total_mass}}) {
    if (value && !(std::isfinite(*value) && *value > 0)) {
      fail<InvalidArgument>("the ", name, " must be positive and finite, not ", *value);
    }
  }
  thread_count(options.threads);
}

/// The waveforms at a path that have the group and the radius of the options.
Contents find_candidates(const Context& context, const fs::path& path, const ReadOptions& options) {
  check_read_options(options);
  const Location location = locate(path);
  Contents contents = find_waveforms(location.file);
  keep_group(context, contents.waveforms, location.group);
  keep_group(context, contents.waveforms, options.group);
  keep_radius(context, contents.waveforms, options.radius);
  return contents;
}

AnyWaveform read_stored(const Context& context, const Stored& stored,
                        const std::optional<FieldInfo>& given, const ReadOptions& options) {
  if (stored.verify) stored.verify(context, options);
  const FieldInfo field = decide_field(context, stored, given);
  return adjust(context, load_waveform(context, stored, field, options), options);
}

/// Passes each warning on once, since the fields of a file tend to share their troubles.
WarningHandler without_repeats(const WarningHandler& handler, std::set<std::string>& seen) {
  return [&](const std::string& message) {
    if (handler && seen.insert(message).second) handler(message);
  };
}

/// An interrupted run leaves some fields one row ahead of the others.
void drop_spare_row(const Context& context, std::vector<AnyWaveform>& fields) {
  const std::vector<double> times =
      std::ranges::min_element(fields, {}, &AnyWaveform::size)->times();
  for (AnyWaveform& field : fields) {
    if (field.size() != times.size() + 1 ||
        !std::equal(times.begin(), times.end(), field.times().begin())) {
      continue;
    }
    context.warn("dropped the last row of ", field.field().name, ", which another field lacks");
    field = time_window(field, times.front(), times.back());
  }
}

}  // namespace
}  // namespace detail::io

AnyWaveform read_waveform(const std::filesystem::path& path, const ReadOptions& options) {
  using namespace detail::io;
  const Context context{path.string(), options.warn};
  Contents contents = find_candidates(context, path, options);
  if (options.field) keep_field(context, contents.waveforms, *options.field);
  AnyWaveform waveform =
      read_stored(context, usual_waveform(context, contents.waveforms), options.field, options);
  if (options.flip_strain_sign && waveform.field() != field_info<Strain>()) {
    context.fail<InvalidArgument>("holds ", waveform.field().name,
                                  ", not a strain; omit --flip-strain-sign");
  }
  return waveform;
}

AnyBundle read_bundle(std::span<const std::filesystem::path> paths, const ReadOptions& options) {
  using namespace detail::io;
  if (paths.empty()) detail::fail<InvalidArgument>("a bundle needs at least one file");
  std::set<std::string> warned;
  std::vector<AnyWaveform> fields;
  for (const std::filesystem::path& path : paths) {
    const Context context{path.string(), without_repeats(options.warn, warned)};
    std::map<std::string, std::vector<Stored>> by_field;
    for (Stored& stored : find_candidates(context, path, options).waveforms) {
      by_field[stored.likely_field().value_or(FieldInfo{}).name].push_back(std::move(stored));
    }
    for (const auto& [name, waveforms] : by_field) {
      fields.push_back(read_stored(context, usual_waveform(context, waveforms),
                                   name.empty() ? options.field : std::nullopt, options));
    }
  }
  drop_spare_row({paths.front().string(), options.warn}, fields);
  return AnyBundle(std::move(fields));
}

FileInfo inspect(const std::filesystem::path& path, const WarningHandler& warn) {
  using namespace detail::io;
  std::set<std::string> warned;
  const Context context{path.string(), without_repeats(warn, warned)};
  const ReadOptions options{.ignore_checksum = true};
  const Contents contents = find_candidates(context, path, options);
  FileInfo file{contents.format, {}};
  for (const Stored& stored : contents.waveforms) {
    if (stored.verify) stored.verify(context, options);
    WaveformInfo& info = file.waveforms.emplace_back(stored.info);
    info.field = stored.likely_field();
    info.metadata.sign_unconfirmed &=
        info.field == field_info<Strain>() && !has_sign_record(info.metadata);
    const std::vector<double> times = stored.times();
    info.samples = times.size();
    if (times.empty()) continue;
    info.first_time = times.front();
    info.last_time = times.back();
  }
  return file;
}

}  // namespace bms
