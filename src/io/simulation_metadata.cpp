// An SXS simulation's metadata.json, or its metadata.txt with lines "reference-time = 360".
#include <algorithm>
#include <cmath>
#include <map>

#include "bms/io/simulation.hpp"
#include "io/codecs/json.hpp"

namespace bms {

SimulationMetadata read_simulation_metadata(const std::filesystem::path& path) {
  using namespace detail::io;
  const Context context{path.string()};
  const std::string content = plain_text(read_file(path, json_byte_limit));
  std::map<std::string, std::string> entries;
  if (trimmed(content, " \t\n").starts_with('{')) {
    const Json json = parse_json(context, content);
    for (const auto& entry : json.items()) {
      if (entry.value().is_primitive()) entries[entry.key()] = entry.value().dump();
    }
  } else {
    for (std::string_view rest = content; !rest.empty();) {
      std::string_view line = take_line(rest);
      line = line.substr(0, line.find('#'));
      const std::size_t equals = line.find('=');
      if (equals == std::string_view::npos) continue;
      std::string key(trimmed(line.substr(0, equals)));
      std::ranges::replace(key, '-', '_');
      entries[key] = line.substr(equals + 1);
    }
  }

  bool recognised = entries.contains("simulation_name");
  // Older catalogs call the reference time the relaxed one.
  const auto number = [&](std::initializer_list<const char*> keys) -> std::optional<double> {
    for (const char* key : keys) {
      if (!entries.contains(key)) continue;
      recognised = true;
      const std::optional<double> value = parse_number(trimmed(entries[key], " \t\""));
      if (value && std::isfinite(*value)) return value;
    }
    return std::nullopt;
  };
  const SimulationMetadata metadata{
      number({"reference_time", "relaxed_measurement_time", "relaxation_time"}),
      number({"reference_mass1", "relaxed_mass1"}), number({"reference_mass2", "relaxed_mass2"}),
      number({"common_horizon_time"}), number({"remnant_mass"})};
  if (!recognised) context.fail("is not the metadata.json or metadata.txt of an SXS simulation");
  return metadata;
}

}  // namespace bms
