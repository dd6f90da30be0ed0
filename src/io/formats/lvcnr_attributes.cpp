#include "io/formats/lvcnr_attributes.hpp"

#include <cmath>
#include <limits>

#include "io/codecs/json.hpp"

namespace bms::detail::io {
namespace {

constexpr const char* range_key = "time-range";

/// These describe the file, so its writer sets them.
bool describes_file(const std::string& name) {
  return name == "Format" || name == "Lmax" || name == "type" || name == "sxs_format";
}

bool is_direction(const std::string& name) {
  return name.starts_with("spin") || name.starts_with("LNhat") || name.starts_with("nhat");
}

/// The format takes these at the first time of the modes.
bool belongs_to_start(const std::string& name) {
  return is_direction(name) || name == "Omega" || name == "f_lower_at_1MSUN" ||
         name == "eccentricity" || name == "mean_anomaly";
}

/// JSON has no NaN, which some catalogs give for what they did not measure; null stands for it.
double attribute_number(const Json& value) {
  return value.is_null() ? std::numeric_limits<double>::quiet_NaN() : value.get<double>();
}

Json parse_attributes(const Context& context, const std::string& json) {
  if (json.empty()) return Json::object();
  Json attributes = parse_json(context, json);
  if (!attributes.is_object()) context.fail("should be a JSON object, such as {\"mass1\": 0.5}");
  const auto is_number = [](const Json& value) { return value.is_number() || value.is_null(); };
  for (const auto& entry : attributes.items()) {
    const Json& value = entry.value();
    const bool list =
        value.is_array() && !value.empty() && std::all_of(value.begin(), value.end(), is_number);
    if (entry.key().empty() || !(is_number(value) || value.is_string() || list)) {
      context.fail(excerpt(entry.key()), " should be a number, a string or a list of numbers");
    }
  }
  return attributes;
}

/// A shift in time keeps the length, and a cut at the end keeps the first time. A translation costs
/// a few samples, so a loss of under 1 M is let pass.
bool start_was_moved(const Json& attributes, TimeRange range) {
  const auto found = attributes.find(range_key);
  if (found == attributes.end() || !found->is_array() || found->size() != 2) return false;
  const double first = attribute_number(found->front()), last = attribute_number(found->back());
  return std::abs(range.first - first) > 1 &&
         std::abs(range.last - range.first - (last - first)) > 1;
}

void set_attribute(const Node& file, const std::string& name, const Json& value) {
  if (value.is_string()) {
    file.set_string(name.c_str(), value.get<std::string>());
  } else if (value.is_number_integer()) {
    file.set_integer(name.c_str(), value.get<long long>());
  } else if (value.is_array()) {
    std::vector<double> numbers(value.size());
    std::transform(value.begin(), value.end(), numbers.begin(), attribute_number);
    file.set_numbers(name.c_str(), {numbers.size()}, numbers.data());
  } else {
    const double number = attribute_number(value);
    file.set_numbers(name.c_str(), {}, &number);
  }
}

}  // namespace

std::string read_binary_attributes(const Node& file, TimeRange range) {
  Json attributes = Json::object();
  for (const auto& [name, kind] : file.attributes()) {
    if (describes_file(name) || kind == ValueKind::other) continue;
    if (kind == ValueKind::string) {
      attributes[name] = separated(file.strings(name.c_str()), ", ");
    } else if (const std::vector<double> numbers = file.numbers(name.c_str()); numbers.size() > 1) {
      attributes[name] = numbers;
    } else if (!numbers.empty()) {
      attributes[name] = kind == ValueKind::integer ? Json(file.integer(name.c_str()).value_or(0))
                                                    : Json(numbers.front());
    }
  }
  if (attributes.empty()) return "";
  attributes[range_key] = Json::array({range.first, range.last});
  return attributes.dump(-1, ' ', true, Json::error_handler_t::replace);
}

void check_binary_attributes(const Context& context, const std::string& json) {
  parse_attributes(context, json);
}

bool write_binary_attributes(const Context& context, const Node& file, const Metadata& metadata,
                             TimeRange range, const std::string& given) {
  const Context parsing{"the binary's attributes"};
  const Json known = parse_attributes(parsing, metadata.binary_attributes);
  Json attributes = parse_attributes(parsing, given);
  const bool moved = start_was_moved(known, range);
  std::vector<std::string> stale;
  for (const auto& entry : known.items()) {
    const std::string& name = entry.key();
    if (attributes.contains(name)) continue;
    if ((metadata.binary_frame_changed && is_direction(name)) ||
        (moved && belongs_to_start(name))) {
      stale.push_back(name);
    } else {
      attributes[name] = entry.value();
    }
  }
  for (const auto& entry : attributes.items()) {
    if (entry.key() != range_key && !describes_file(entry.key()))
      set_attribute(file, entry.key(), entry.value());
  }
  if (!stale.empty()) {
    context.warn("left out the attributes ", separated(stale, ", "), ", which ",
                 metadata.binary_frame_changed ? "the change of frame" : "the new first time",
                 " has made false; LIGO's tools need them, so give new ones (--binary-attributes)");
  } else if (attributes.empty()) {
    context.warn(
        "has no attributes of the binary (mass1, spin1x, f_lower_at_1MSUN and so on); sxs reads "
        "it, but for LIGO's tools give them (--binary-attributes)");
  }
  return stale.empty();
}

}  // namespace bms::detail::io
