// bms info
#include <iostream>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "bms/io/inspect.hpp"
#include "cli/commands.hpp"
#include "cli/messages.hpp"

namespace bms::cli {
namespace {

using detail::text;
using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// Null if there are none.
Json binary_attributes(const Metadata& metadata) {
  const auto flat = [](int depth, Json::parse_event_t, const Json&) { return depth <= 2; };
  const Json attributes = Json::parse(metadata.binary_attributes, flat, false);
  return attributes.is_object() ? attributes : Json();
}

Json as_json(const WaveformInfo& waveform) {
  const Metadata& metadata = waveform.metadata;
  const auto& field = waveform.field;
  Json entry;
  entry["group"] = waveform.group;
  entry["field"] = field ? Json(field->name) : Json();
  entry["spin_weight"] = field ? Json(field->spin_weight) : Json();
  entry["ell_min"] = waveform.ell_min;
  entry["ell_max"] = waveform.ell_max;
  entry["missing_modes"] = waveform.missing_modes;
  entry["samples"] = waveform.samples;
  entry["first_time"] = waveform.samples > 0 ? Json(waveform.first_time) : Json();
  entry["last_time"] = waveform.samples > 0 ? Json(waveform.last_time) : Json();
  entry["convention"] = std::string(to_string(waveform.convention));
  entry["radius"] = or_null(metadata.radius);
  entry["finite_radius"] = metadata.finite_radius;
  entry["radius_subtracted"] = metadata.radius_subtracted;
  entry["radius_scaled_out"] = metadata.radius_scaled_out;
  entry["mass_scaled_out"] = metadata.mass_scaled_out;
  entry["sign_unconfirmed"] = metadata.sign_unconfirmed;
  entry["space_translation"] = or_null(metadata.space_translation);
  entry["boost_velocity"] = or_null(metadata.boost_velocity);
  entry["history"] = metadata.history;
  entry["convention_unknown"] = waveform.convention_unknown;
  entry["radius_scaling_unknown"] = metadata.radius_scaling_unknown;
  entry["mass_scaling_unknown"] = metadata.mass_scaling_unknown;
  entry["time_is_retarded"] = metadata.time_is_retarded;
  entry["psi4_sign_reversed"] = metadata.psi4_sign_reversed;
  entry["has_memory"] = or_null(metadata.has_memory);
  entry["binary_attributes"] = binary_attributes(metadata);
  entry["binary_frame_changed"] = metadata.binary_frame_changed;
  return entry;
}

void print_json(const std::filesystem::path& path, const FileInfo& file) {
  Json all;
  all["file"] = path.string();
  all["format"] = std::string(to_string(file.format));
  for (const WaveformInfo& waveform : file.waveforms) all["waveforms"].push_back(as_json(waveform));
  std::cout << all.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

template <class... Parts>
void print_row(std::string label, const Parts&... parts) {
  label.resize(19, ' ');
  std::cout << label << printable(text(parts...)) << '\n';
}

void print_vector(const std::string& label, const std::optional<std::array<double, 3>>& vector) {
  if (vector) print_row(label, detail::with_commas(*vector), " (applied)");
}

void print_missing(const std::vector<std::array<int, 2>>& modes) {
  constexpr std::size_t most_listed = 8;
  std::string list;
  for (std::size_t i = 0; i < modes.size() && i < most_listed; ++i) {
    list += text(i > 0 ? " (" : "(", modes[i][0], ',', modes[i][1], ')');
  }
  if (modes.size() > most_listed) list += text(" and ", modes.size() - most_listed, " more");
  if (!modes.empty()) print_row("missing modes", list);
}

void print_binary(const Metadata& metadata) {
  const Json attributes = binary_attributes(metadata);
  if (attributes.is_null()) return;
  std::string list;
  for (const char* key : {"name", "mass1", "mass2"}) {
    if (attributes.contains(key)) list += text(key, ' ', attributes[key].dump(), ", ");
  }
  print_row("binary", list, "all in --json",
            metadata.binary_frame_changed ? "; its vectors are those of an earlier frame" : "");
}

void print_waveform(const WaveformInfo& waveform) {
  const Metadata& metadata = waveform.metadata;
  if (!waveform.group.empty()) print_row("group", waveform.group);
  print_row("field", waveform.field ? text(waveform.field->name, " (spin weight ",
                                           waveform.field->spin_weight, ')')
                                    : "not recorded; name it with --field");
  print_row("modes", "l = ", waveform.ell_min, " to ", waveform.ell_max);
  print_missing(waveform.missing_modes);
  print_row(
      "times", waveform.samples,
      waveform.samples > 0 ? text(" from ", waveform.first_time, " to ", waveform.last_time) : "");
  print_row("convention", to_string(waveform.convention));
  if (waveform.convention_unknown && waveform.field &&
      conversion_factor(*waveform.field, Convention::sxs, Convention::moreschi_boyle) != 1) {
    print_row("", "(assumed; the file does not record it, and --convention gives another)");
  }
  const char* mass = metadata.mass_scaled_out ? "total mass" : "code units";
  const char* radius = metadata.radius_scaled_out ? "r scaled out" : "r not scaled out";
  print_row("units", metadata.mass_scaling_unknown ? "unknown (not recorded)" : mass, ", ",
            metadata.radius_scaling_unknown ? "scaling by r unknown" : radius);
  if (metadata.radius) {
    print_row("radius", *metadata.radius, metadata.finite_radius ? " (finite-radius data)" : "",
              metadata.time_is_retarded    ? ""
              : metadata.radius_subtracted ? ", subtracted from the times"
                                           : ", not subtracted from the times");
  }
  if (metadata.sign_unconfirmed) print_row("sign", "no record; it may be SpEC's old one");
  if (metadata.time_is_retarded) print_row("time", "retarded already");
  if (metadata.psi4_sign_reversed) print_row("sign", "psi4 = +d^2 h/du^2, opposite to that of SXS");
  if (metadata.has_memory) print_row("memory", *metadata.has_memory ? "included" : "not included");
  print_binary(metadata);
  print_vector("space translation", metadata.space_translation);
  print_vector("boost velocity", metadata.boost_velocity);
}

int run_info(const Arguments& arguments) {
  const std::filesystem::path path = arguments.operands().front();
  const FileInfo file = inspect(path, warn);
  if (arguments.has("--json")) {
    print_json(path, file);
    return 0;
  }
  print_row("file", path.string());
  print_row("format", to_string(file.format));
  for (const WaveformInfo& waveform : file.waveforms) {
    if (file.waveforms.size() > 1) std::cout << '\n';
    print_waveform(waveform);
  }
  return 0;
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .operands = {"FILE"},
          .summary = "Describe the waveforms in a file",
          .description =
              "Prints the format of FILE, and the field, modes, times and units of each waveform "
              "in it, as they are stored. FILE may be the folder of a run.",
          .groups = {{"Output", {{"--json", "", "Print JSON, which also has the history."}}}},
          .examples = {"bms info Strain_N2.h5", "bms info cce.h5 --json"},
          .run = run_info};
}

}  // namespace bms::cli
