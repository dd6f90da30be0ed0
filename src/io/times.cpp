#include "io/times.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

namespace bms::detail::io {
namespace {

/// Whether this row alone lies several steps back, and the next goes on from where the others were.
/// Taken as a restart, it would replace many rows by one.
bool is_stray(std::span<const double> times, std::size_t row) {
  return row >= 3 && row + 1 < times.size() && times[row] < times[row - 3] &&
         times[row - 3] < times[row - 1] && times[row - 1] < times[row + 1];
}

RowList rows_in_order(const Context& context, std::span<const double> times, RowOrder order) {
  RowList rows;
  rows.reserve(times.size());
  std::size_t strays = 0;
  double earliest = std::numeric_limits<double>::infinity();
  for (std::size_t i = times.size(); i-- > 0;) {
    if (order == RowOrder::in_time && times[i] >= earliest) continue;
    rows.push_back(i);
    if (order == RowOrder::in_time && is_stray(times, i)) {
      ++strays;
    } else {
      earliest = times[i];
    }
  }
  std::ranges::reverse(rows);
  const auto time_of = [&](std::size_t row) { return times[row]; };
  if (!std::ranges::is_sorted(rows, {}, time_of)) std::ranges::stable_sort(rows, {}, time_of);
  if (strays > 0)
    context.warn("moved ", strays, strays == 1 ? " row" : " rows", " back into the order of time");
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

RowList clean_times(const Context& context, std::span<const double> times, RowOrder order) {
  if (times.empty()) context.fail("has no samples");
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i])) {
      context.fail("the time in row ", i, " is ", std::isnan(times[i]) ? "NaN" : "infinite");
    }
  }
  RowList rows = separated_rows(times, rows_in_order(context, times, order));
  const double latest = std::ranges::max(times), last = times[rows.back()];
  if (rows.size() == 1 && latest > last) {
    context.fail("times must increase, but the last one, ", times.back(),
                 ", is the earliest; sort the rows, or remove an unfinished last row");
  }
  if (rows.size() < times.size()) {
    context.warn("dropped ", times.size() - rows.size(), " of ", times.size(),
                 " rows whose times repeat, go back or nearly coincide; the later row was kept",
                 latest > last ? text(", so the data end at ", last, " instead of ", latest) : "");
  }
  return rows;
}

void snap_times(std::span<double> times, std::span<const double> reference) {
  if (reference.empty()) return;
  for (double& time : times) {
    const std::size_t above =
        to_size(std::ranges::lower_bound(reference, time) - reference.begin());
    const std::size_t high = std::min(std::max(above, std::size_t{1}), reference.size() - 1);
    const std::size_t low = high > 0 ? high - 1 : 0;
    const double step =
        high > low ? reference[high] - reference[low] : 1e-5 * std::abs(reference[low]);
    for (const std::size_t near : {low, high}) {
      if (std::abs(time - reference[near]) <= 1e-6 * step) time = reference[near];
    }
  }
}

void warn_of_gaps(const Context& context, std::span<const double> times) {
  RowList gaps;
  for (std::size_t i = 2; i + 1 < times.size(); ++i) {
    if (times[i] - times[i - 1] >
        10 * std::max(times[i - 1] - times[i - 2], times[i + 1] - times[i])) {
      gaps.push_back(i);
    }
  }
  if (gaps.empty()) return;
  context.warn("there are no data between the times ", times[gaps[0] - 1], " and ", times[gaps[0]],
               gaps.size() > 1 ? text(", the first of ", gaps.size(), " gaps") : "",
               "; a restart may be missing");
}

Aligned align(const Context& context, std::span<TimedTable> series, std::size_t spare_rows) {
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
    snap_times(times, result.times);
    Table& table = series[s].table;
    for (std::size_t i = 0; i < times.size(); ++i) table.values[i * table.columns] = times[i];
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
