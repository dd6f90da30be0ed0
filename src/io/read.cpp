#include "bms/io/read.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "bms/io/inspect.hpp"
#include "bms/waveform/resample.hpp"
#include "core/parallel.hpp"
#include "io/names.hpp"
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

/// Spheres of different radii have the same times, so nothing else would show the mistake.
void check_one_radius(const std::vector<AnyWaveform>& fields) {
  const AnyWaveform* first = nullptr;
  for (const AnyWaveform& field : fields) {
    if (!field.metadata().radius) continue;
    if (first == nullptr) first = &field;
    const double own = field.metadata().radius.value_or(0),
                 other = first->metadata().radius.value_or(0);
    if (std::abs(own - other) > 1e-4 * other) {
      fail<InvalidArgument>(field.field().name, " is from the radius ", own, ", but ",
                            first->field().name, " from ", other, "; give files of one radius");
    }
  }
}

void snap_to_first(std::vector<AnyWaveform>& fields) {
  for (AnyWaveform& field : fields) {
    if (field.times() == fields.front().times()) continue;
    std::vector<double> times = field.times();
    snap_times(times, fields.front().times());
    if (std::ranges::adjacent_find(times) == times.end())
      field = with_times(field, std::move(times));
  }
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

Contents find_candidates(const Context& context, const fs::path& path, const ReadOptions& options) {
  check_read_options(options);
  const Location location = locate(path);
  Contents contents = find_waveforms(location.file);
  for (const std::string& cause : contents.broken_links) {
    if (context.handler) context.handler(cause);
  }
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

}  // namespace detail::io

AnyWaveform read_waveform(const std::filesystem::path& path, const ReadOptions& options) {
  using namespace detail::io;
  const Context context{path.string(), options.warn};
  Contents contents = find_candidates(context, path, options);
  if (options.field) keep_field(context, contents.waveforms, *options.field);
  const Stored& stored = usual_waveform(context, contents.waveforms);
  AnyWaveform waveform = read_stored(context, stored, options.field, options);
  warn_of_finite_radius(context, waveform.metadata());
  const bool flipped =
      sign_is_unconfirmed(stored, waveform.field()) && !waveform.metadata().sign_unconfirmed;
  if (options.flip_strain_sign && !flipped) {
    context.fail<InvalidArgument>("holds ", waveform.field().name,
                                  ", not a strain; omit --flip-strain-sign");
  }
  return waveform;
}

AnyBundle read_bundle(std::span<const std::filesystem::path> paths, const ReadOptions& options) {
  using namespace detail::io;
  if (paths.empty()) detail::fail<InvalidArgument>("a bundle needs at least one file");
  const WarningHandler warn = without_repeats(options.warn);
  std::vector<AnyWaveform> fields;
  for (const std::filesystem::path& path : paths) {
    const Context context{path.string(), warn};
    std::map<std::string, std::vector<Stored>> by_field;
    for (Stored& stored : find_candidates(context, path, options).waveforms) {
      by_field[stored.likely_field().value_or(FieldInfo{}).name].push_back(std::move(stored));
    }
    for (const auto& [name, waveforms] : by_field) {
      fields.push_back(read_stored(context, usual_waveform(context, waveforms),
                                   name.empty() ? options.field : std::nullopt, options));
      warn_of_finite_radius(context, fields.back().metadata());
    }
  }
  check_one_radius(fields);
  snap_to_first(fields);
  drop_spare_row({paths.front().string(), options.warn}, fields);
  return AnyBundle(std::move(fields));
}

std::string extrapolation_group(const std::filesystem::path& path, const ReadOptions& options) {
  using namespace detail::io;
  const Context context{path.string()};
  std::vector<Stored> waveforms = find_candidates(context, path, options).waveforms;
  // Of a bundle, the first field stands for all.
  if (const auto field = options.field ? options.field : waveforms.front().likely_field()) {
    keep_field(context, waveforms, *field);
  }
  const Stored& stored = usual_waveform(context, waveforms);
  std::string name = extrapolation_in_name(split_path(stored.info.group).second);
  for (const std::string& alias : stored.aliases) {
    if (name.empty()) name = extrapolation_in_name(split_path(alias).second);
  }
  return name;
}

FileInfo inspect(const std::filesystem::path& path, const WarningHandler& warn) {
  using namespace detail::io;
  const Context context{path.string(), without_repeats(warn)};
  const ReadOptions options{.ignore_checksum = true};
  const Contents contents = find_candidates(context, path, options);
  FileInfo file{contents.format, {}};
  for (const Stored& stored : contents.waveforms) {
    if (stored.verify) stored.verify(context, options);
    WaveformInfo& info = file.waveforms.emplace_back(stored.info);
    info.field = stored.likely_field();
    info.metadata.sign_unconfirmed = sign_is_unconfirmed(stored, info.field);
    const std::vector<double> times = stored.times();
    info.samples = times.size();
    if (times.empty()) continue;
    info.first_time = times.front();
    info.last_time = times.back();
  }
  return file;
}

}  // namespace bms
