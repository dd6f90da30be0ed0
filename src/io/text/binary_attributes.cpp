#include "io/text/binary_attributes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/codecs/json.hpp"

namespace bms::detail::io {
namespace {

constexpr const char* range_key = "time-range";

/// These describe the file, so its writer sets them.
bool describes_file(const std::string& name) {
  return name == "Format" || name == "Lmax" || name == "type" || name == "sxs_format" ||
         name == range_key;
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

BinaryAttribute attribute_from(const std::string& name, const Json& value) {
  if (value.is_string()) return {name, value.get<std::string>()};
  if (value.is_number_integer()) return {name, value.get<long long>()};
  if (!value.is_array()) return {name, attribute_number(value)};
  std::vector<double> numbers(value.size());
  std::transform(value.begin(), value.end(), numbers.begin(), attribute_number);
  return {name, std::move(numbers)};
}

}  // namespace

std::string attributes_to_json(const std::vector<BinaryAttribute>& attributes, TimeRange range) {
  Json object = Json::object();
  for (const BinaryAttribute& attribute : attributes) {
    if (describes_file(attribute.name)) continue;
    object[attribute.name] =
        std::visit([](const auto& value) { return Json(value); }, attribute.value);
  }
  if (object.empty()) return "";
  object[range_key] = Json::array({range.first, range.last});
  return object.dump(-1, ' ', true, Json::error_handler_t::replace);
}

void check_binary_attributes(const Context& context, const std::string& json) {
  parse_attributes(context, json);
}

SortedAttributes sort_attributes(const Metadata& metadata, TimeRange range,
                                 const std::string& given) {
  const Context context{"the binary's attributes"};
  const Json known = parse_attributes(context, metadata.binary_attributes);
  const Json fresh = parse_attributes(context, given);
  const bool moved = start_was_moved(known, range);
  SortedAttributes sorted;
  for (const auto& entry : fresh.items()) {
    if (!describes_file(entry.key()))
      sorted.valid.push_back(attribute_from(entry.key(), entry.value()));
  }
  for (const auto& entry : known.items()) {
    const std::string& name = entry.key();
    if (fresh.contains(name) || describes_file(name)) continue;
    if ((metadata.binary_frame_changed && is_direction(name)) ||
        (moved && belongs_to_start(name))) {
      sorted.stale.push_back(name);
    } else {
      sorted.valid.push_back(attribute_from(name, entry.value()));
    }
  }
  return sorted;
}

}  // namespace bms::detail::io
