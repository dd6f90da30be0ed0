#include "io/text/track_columns.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "io/codecs/text.hpp"

namespace bms::detail::io {
namespace {

using ColumnsByLabel = std::map<std::string, std::size_t>;

/// Words like "9:time" count from 1. Without such a number, a word's place in its line counts.
void add_labels(ColumnsByLabel& labels, std::string_view line, bool only_numbered) {
  std::size_t place = 0;
  for (std::string_view word : split_words(line)) {
    unsigned short number = 0;
    const char* end = std::from_chars(word.data(), word.data() + word.size(), number).ptr;
    const auto digits = static_cast<std::size_t>(end - word.data());
    const bool numbered = number > 0 && word.substr(digits).starts_with(':');
    if (numbered) word.remove_prefix(digits + 1);
    std::string label = lower_case(trimmed(word, ",;"));
    std::erase(label, '_');
    if (numbered || !only_numbered) labels[label] = numbered ? number - std::size_t{1} : place;
    ++place;
  }
}

std::optional<TrackColumns> labelled_columns(const Context& context, const ColumnsByLabel& labels,
                                             const std::array<const char*, 6>& positions) {
  TrackColumns track{{0, "as its heading says"}};
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const auto found = labels.find(positions[i]);
    if (found == labels.end()) return std::nullopt;
    track.columns[i + 1] = found->second;
  }
  for (const char* time : {"t", "time"}) {
    if (labels.contains(time)) track.columns[0] = labels.at(time);
  }
  if (std::set(track.columns.begin(), track.columns.end()).size() < track.columns.size()) {
    context.fail("its heading should give the time and each coordinate a column of its own");
  }
  for (const auto& label : labels)
    track.rules.columns = std::max(track.rules.columns, label.second + 1);
  return track;
}

}  // namespace

TrackColumns track_columns(const Context& context, const Heading& heading) {
  ColumnsByLabel numbered;
  for (const std::string& line : heading) add_labels(numbered, line, true);
  if (numbered.contains("ptlocx[0]")) {
    const auto tracker = labelled_columns(
        context, numbered,
        {"ptlocx[0]", "ptlocy[0]", "ptlocz[0]", "ptlocx[1]", "ptlocy[1]", "ptlocz[1]"});
    if (!tracker || !numbered.contains("time")) {
      context.fail(
          "its heading lacks the time or a coordinate of punctures 0 and 1; give the "
          "output of the whole group PunctureTracker::pt_loc");
    }
    return *tracker;
  }
  for (std::size_t line = heading.size(); line-- > 0;) {
    ColumnsByLabel labels;
    add_labels(labels, heading[line], false);
    const auto track = labelled_columns(context, labels, {"x1", "y1", "z1", "x2", "y2", "z2"});
    if (!track) continue;
    // Words before the time, as in "columns: t x1 ...", label nothing.
    const std::size_t skipped =
        heading[line].find(": ") != std::string::npos ? track->columns[0] : 0;
    if (skipped == 0 || skipped != std::ranges::min(track->columns)) return *track;
    TrackColumns shifted = *track;
    shifted.rules.columns -= skipped;
    for (std::size_t& column : shifted.columns) column -= skipped;
    return shifted;
  }
  return {};
}

}  // namespace bms::detail::io
