#include "io/times.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace bms::detail::io {
namespace {

RowList rising_rows(std::span<const double> times) {
  RowList rows;
  rows.reserve(times.size());
  for (std::size_t i = times.size(); i-- > 0;) {
    if (rows.empty() || times[i] < times[rows.back()]) rows.push_back(i);
  }
  std::ranges::reverse(rows);
  return rows;
}

/// A spline through two nearly equal times turns the noise between their values into a spike.
RowList separated_rows(std::span<const double> times, const RowList& rows) {
  constexpr std::size_t reach = 8;
  std::vector<double> steps(rows.size() - 1);
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = times[rows[i + 1]] - times[rows[i]];
  RowList kept;
  kept.reserve(rows.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const double longest = *std::max_element(steps.data() + (i - std::min(i, reach)),
                                             steps.data() + std::min(i + reach + 1, steps.size()));
    if (steps[i] > 1e-6 * longest) kept.push_back(rows[i]);
  }
  kept.push_back(rows.back());
  return kept;
}

std::size_t count_restarts(std::span<const double> times) {
  std::size_t count = 0;
  for (std::size_t i = 1; i < times.size(); ++i) count += times[i] <= times[i - 1] ? 1U : 0U;
  return count;
}

}  // namespace

RowList clean_times(const Context& context, std::span<const double> times) {
  if (times.empty()) context.fail("has no samples");
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i])) {
      context.fail("the time in row ", i, " is ", std::isnan(times[i]) ? "NaN" : "infinite");
    }
  }
  RowList rows = separated_rows(times, rising_rows(times));
  const double latest = std::ranges::max(times);
  if (rows.size() == 1 && latest > times.back()) {
    context.fail("times must increase, but the last one, ", times.back(),
                 ", is the earliest; sort the rows, or remove an unfinished last row");
  }
  if (rows.size() < times.size()) {
    context.warn("dropped ", times.size() - rows.size(), " of ", times.size(),
                 " rows whose times repeat, go back or nearly coincide; the later row was kept",
                 latest > times.back()
                     ? text(", so the data end at ", times.back(), " instead of ", latest)
                     : "");
  }
  return rows;
}

Aligned align(const Context& context, std::span<const TimedTable> series, std::size_t spare_rows) {
  Aligned result;
  std::vector<double> previous;
  std::vector<std::size_t> restarts;
  std::size_t shortest = 0;
  for (std::size_t s = 0; s < series.size(); ++s) {
    std::vector<double> times = series[s].table.column(0);
    restarts.push_back(count_restarts(times));
    if (s > 0 && times == previous) {
      result.rows.push_back(result.rows.back());
      continue;
    }
    // Only the first series reports its dropped rows, since the others would repeat it.
    const Context named{text(context.name, ", ", series[s].name)};
    result.rows.push_back(clean_times(s == 0 ? context : named, times));
    std::vector<double> own, shared;
    for (const std::size_t row : result.rows.back()) own.push_back(times[row]);
    std::ranges::set_intersection(own, s == 0 ? own : result.times, std::back_inserter(shared));
    if (shared.size() < result.times.size()) shortest = s;
    result.times = std::move(shared);
    previous = std::move(times);
  }

  std::size_t most_dropped = 0;
  for (std::size_t s = 0; s < series.size(); ++s) {
    RowList& rows = result.rows[s];
    const std::size_t dropped = rows.size() - result.times.size();
    if (dropped == 0) continue;
    if (result.times.empty() || dropped - std::min(dropped, restarts[s]) > spare_rows) {
      context.fail(series[s].name, " has ", rows.size(), " times, but only ", result.times.size(),
                   " are common to all; compare it with ",
                   series[shortest != s ? shortest : 0].name);
    }
    std::erase_if(rows, [&](std::size_t row) {
      return !std::ranges::binary_search(result.times, *series[s].table.row(row));
    });
    most_dropped = std::max(most_dropped, dropped);
  }
  if (most_dropped > 0) {
    context.warn("dropped ", most_dropped, most_dropped == 1 ? " row" : " rows", " that ",
                 series[shortest].name, " lacks");
  }
  return result;
}

}  // namespace bms::detail::io
