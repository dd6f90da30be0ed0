#include "io/formats/lvcnr_attributes.hpp"

namespace bms::detail::io {

std::string read_binary_attributes(const Node& file, TimeRange range) {
  std::vector<BinaryAttribute> attributes;
  for (const auto& [name, kind] : file.attributes()) {
    if (kind == ValueKind::other) continue;
    if (kind == ValueKind::string) {
      attributes.push_back({name, separated(file.strings(name.c_str()), ", ")});
      continue;
    }
    const std::vector<double> numbers = file.numbers(name.c_str());
    if (numbers.size() > 1) {
      attributes.push_back({name, numbers});
    } else if (!numbers.empty() && kind == ValueKind::integer) {
      attributes.push_back({name, file.integer(name.c_str()).value_or(0)});
    } else if (!numbers.empty()) {
      attributes.push_back({name, numbers.front()});
    }
  }
  return attributes_to_json(attributes, range);
}

bool write_binary_attributes(const Context& context, const Node& file, const Metadata& metadata,
                             TimeRange range, const std::string& given) {
  const auto [valid, stale] = sort_attributes(metadata, range, given);
  for (const auto& [name, value] : valid) {
    if (const auto* words = std::get_if<std::string>(&value)) {
      file.set_string(name.c_str(), *words);
    } else if (const auto* whole = std::get_if<long long>(&value)) {
      file.set_integer(name.c_str(), *whole);
    } else if (const auto* list = std::get_if<std::vector<double>>(&value)) {
      file.set_numbers(name.c_str(), {list->size()}, list->data());
    } else {
      file.set_numbers(name.c_str(), {}, &std::get<double>(value));
    }
  }
  if (!stale.empty()) {
    context.warn("left out the attributes ", separated(stale, ", "), ", which ",
                 metadata.binary_frame_changed ? "the change of frame" : "the new first time",
                 " has made false; LIGO's tools need them, so give new ones (--binary-attributes)");
  } else if (valid.empty()) {
    context.warn(
        "has no attributes of the binary (mass1, spin1x, f_lower_at_1MSUN and so on); sxs reads "
        "it, but for LIGO's tools give them (--binary-attributes)");
  }
  return stale.empty();
}

}  // namespace bms::detail::io
