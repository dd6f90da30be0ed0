#include "frames/rotating/stretches.hpp"

#include "bms/core/text.hpp"

namespace bms::detail {

std::vector<TimeRange> times_of_stretches(const std::vector<RowRange>& stretches,
                                          std::span<const double> times) {
  std::vector<TimeRange> ranges;
  ranges.reserve(stretches.size());
  for (const RowRange rows : stretches) {
    ranges.push_back({rows.of(times).front(), rows.of(times).back()});
  }
  return ranges;
}

bool covers_all(const std::vector<TimeRange>& stretches, std::span<const double> times) {
  return stretches.size() == 1 && stretches[0].first == times.front() &&
         stretches[0].last == times.back();
}

std::string stretches_text(const std::vector<TimeRange>& stretches) {
  const auto one = [](TimeRange range) {
    return range.first == range.last ? text("at ", range.first)
                                     : text("from ", range.first, " to ", range.last);
  };
  if (stretches.size() <= 3) return separated(stretches, " and ", one);
  return text(one(stretches.front()), ", ", one(stretches.back()), ", and in ",
              stretches.size() - 2, " stretches between those");
}

}  // namespace bms::detail
