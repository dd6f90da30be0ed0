// libFuzzer's entry to the parsers of text; see scripts/fuzz. Each must give a result that keeps
// its promises, or throw one of the library's exceptions.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <set>
#include <string>
#include <string_view>

#include "io/codecs/gzip.hpp"
#include "io/codecs/text.hpp"
#include "io/text/binary_attributes.hpp"
#include "io/text/codes.hpp"
#include "io/text/track_columns.hpp"

namespace {

using namespace bms::detail::io;

void insist(bool holds) {
  if (!holds) std::abort();
}

/// The first byte sets the rules. Other line endings must give the same numbers.
void fuzz_table(std::string_view input) {
  if (input.empty()) return;
  const auto flags = static_cast<unsigned char>(input.front());
  const TableRules rules{1U + flags % 4U, "", (flags & 4U) != 0, (flags & 8U) != 0};
  const std::string bytes(input.substr(1));
  const std::vector<double> values = parse_rows({}, bytes, rules);
  insist(values.size() % rules.columns == 0);
  if (is_gzip(bytes) || plain_text(bytes) != bytes) return;
  std::string windows;
  for (const char c : bytes) windows += c == '\n' ? "\r\n" : std::string(1, c);
  try {
    const std::vector<double> again = parse_rows({}, windows, rules);
    insist(again.size() == values.size() &&
           (values.empty() || std::memcmp(again.data(), values.data(), 8 * values.size()) == 0));
  } catch (const bms::Error&) {
    insist(false);
  }
}

/// The first line is the file's name. Every column of the layout must exist, and no mode come
/// twice.
void fuzz_codes(std::string_view input) {
  const std::string_view file = take_line(input);
  for (const TextCode& code : text_codes()) {
    const std::optional<TextName> name = code.parse_name(file);
    if (!name) continue;
    const TextLayout layout = code.parse_layout({}, *name, parse_heading({}, std::string(input)));
    std::set<std::pair<double, Mode>> seen;
    for (const ModeColumn& place : layout.modes) {
      insist(place.column > 0 && place.column + (code.imaginary_apart ? 0 : 1) < layout.columns);
      insist(place.radius > 0 && std::abs(place.mode[1]) <= place.mode[0]);
      insist(seen.emplace(place.radius, place.mode).second);
    }
    insist(layout.areal_radius.value_or(0) < layout.columns && layout.factor > 0);
    parse_rows({}, std::string(input), code.rules(layout));
  }
}

/// The seven columns must exist, and differ.
void fuzz_tracks(std::string_view input) {
  const TrackColumns track = track_columns({}, parse_heading({}, std::string(input)));
  insist(std::ranges::max(track.columns) < track.rules.columns);
  insist(std::set(track.columns.begin(), track.columns.end()).size() == 7);
  parse_rows({}, std::string(input), track.rules);
}

/// The start of a stream must agree with the whole, and the limit must hold.
void fuzz_gzip(std::string_view input) {
  const std::string whole = gunzip({}, input, 1000);
  insist(whole.size() <= 1000);
  try {
    insist(gunzip_start({}, input, 10) == whole.substr(0, 10));
  } catch (const bms::Error&) {
    insist(false);
  }
}

/// Attributes that parse must survive being kept as metadata.
void fuzz_attributes(std::string_view input) {
  bms::Metadata metadata;
  metadata.binary_attributes = input;
  const SortedAttributes first = sort_attributes(metadata, {0, 100}, "");
  metadata.binary_attributes = attributes_to_json(first.valid, {0, 100});
  try {
    insist(sort_attributes(metadata, {0, 100}, "").valid.size() == first.valid.size());
  } catch (const bms::Error&) {
    insist(false);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const chosen = std::getenv("BMS_PARSER");
  const std::string_view parser = chosen != nullptr ? chosen : "table";
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  try {
    if (parser == "table") fuzz_table(input);
    if (parser == "codes") fuzz_codes(input);
    if (parser == "tracks") fuzz_tracks(input);
    if (parser == "gzip") fuzz_gzip(input);
    if (parser == "attributes") fuzz_attributes(input);
  } catch (const bms::Error&) {
    return 0;
  }
  return 0;
}
