#include "bms/io.hpp"
#include "call.hpp"
#include "group.hpp"
#include "horizons.hpp"
#include "spheres.hpp"

namespace bms::python {

template <>
struct Convert<Format> {
  static Format load(nb::handle value, Name name) {
    return format_named(python::load<std::string>(value, name));
  }
  static nb::object dump(Format format) { return python::dump(std::string(to_string(format))); }
};

template <>
struct Convert<FrameType> : ConvertEnum<FrameType> {
  static constexpr const char* names = "other coprecessing coorbital corotating";
};

const char* describe(auto& visit, ReadOptions& options) {
  visit("field", options.field);
  visit("group", options.group);
  visit("radius", options.radius);
  visit("zero_missing_modes", options.zero_missing_modes);
  visit("ignore_checksum", options.ignore_checksum);
  visit("flip_strain_sign", options.flip_strain_sign);
  visit("multiply_by_radius", options.multiply_by_radius);
  visit("subtract_radius", options.subtract_radius);
  visit("total_mass", options.total_mass);
  visit("threads", options.threads);
  visit("convention", options.convention);
  visit("fill_by_symmetry", options.fill_by_symmetry);
  return as_options;
}

const char* describe(auto& visit, WriteOptions& options) {
  visit("format", options.format);
  visit("overwrite", options.overwrite);
  visit("inputs", options.inputs);
  visit("group", options.group);
  visit("compression_tolerance", options.compression_tolerance);
  visit("threads", options.threads);
  visit("alias", options.alias);
  visit("binary_attributes", options.binary_attributes);
  return as_options;
}

const char* describe(auto& visit, WaveformInfo& info) {
  visit("group", info.group);
  visit("field", info.field);
  visit("ell_min", info.ell_min);
  visit("ell_max", info.ell_max);
  visit("missing_modes", info.missing_modes);
  visit("samples", info.samples);
  visit("first_time", info.first_time);
  visit("last_time", info.last_time);
  visit("convention", info.convention);
  visit("metadata", info.metadata);
  visit("convention_unknown", info.convention_unknown);
  return "WaveformInfo";
}

const char* describe(auto& visit, FileInfo& info) {
  visit("format", info.format);
  visit("waveforms", info.waveforms);
  return "FileInfo";
}

namespace {

using Path = const std::filesystem::path&;

void write_in_frame(Path path, const DataView& data, const Series<SpatialRotor>& frame,
                    FrameType type, const WriteOptions& options) {
  const auto* bundle = std::get_if<AnyBundleView>(&data.held);
  const std::vector<AnyWaveformView> fields = data.fields();
  detail::write_rotating(path, fields,
                         bundle != nullptr ? bundle->source_convention() : fields[0].convention(),
                         detail::frame_for(frame, fields[0].times()), type, options);
}

}  // namespace

void add_files(Functions& f) {
  f.add("read_waveform(path, options)", &read_waveform);
  f.add("read_bundle(paths, options)",
        [](const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
          return read_bundle(paths, options);
        });
  f.add("read_spheres(path, options, radii)",
        [](Path path, const ReadOptions& options, const std::vector<double>& radii) {
          return read_spheres(path, options, radii);
        });
  f.add("inspect(path)", [](Path path) { return inspect(path); });
  f.add("detect_format(path)", &detect_format);
  f.add("check_output(path, options)", &check_output);
  f.add("write(path, data, options)", [](Path path, const DataView& data, const WriteOptions& o) {
    data.visit([&](const auto& held) { write(path, held, o); });
  });
  f.add("write_rotating(path, data, frame, frame_type, options)", &write_in_frame);

  f.add("read_horizons(path)", [](Path path) { return read_horizons(path); });
  f.add("read_tracks(path, mass1, mass2)",
        [](Path path, double mass1, double mass2) { return read_tracks(path, mass1, mass2); });
  f.add("read_simulation_metadata(path)", &read_simulation_metadata);
  f.add("write_horizons(path, horizons, overwrite)",
        [](Path path, const Horizons& horizons, bool overwrite) {
          write_horizons(path, horizons, {.overwrite = overwrite});
        });

  f.add("frame_to_json(frame)", &frame_to_json);
  f.add("frame_from_json(json)", &frame_from_json);
  f.add("save_frame(path, frame, overwrite)", [](Path path, const BmsElement& g, bool overwrite) {
    save_frame(path, g, {.overwrite = overwrite});
  });
  f.add("load_frame(path, metadata)", [](Path path, const std::optional<Metadata>& metadata) {
    return metadata ? load_frame(path, *metadata) : load_frame(path);
  });
}

}  // namespace bms::python
