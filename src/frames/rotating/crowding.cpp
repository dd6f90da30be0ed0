#include "frames/rotating/crowding.hpp"

#include <algorithm>
#include <numeric>

namespace bms::detail {

// Each step forbids those under a twentieth of itself. That bound falls off by a quarter of the
// distance, so that the steps which remain shrink slowly enough for a spline to stay stable.
std::vector<std::size_t> uncrowded_rows(std::span<const double> times, int spline_degree) {
  const std::size_t size = times.size();
  std::vector<double> least(size, 0.0);
  const auto spread = [&](std::size_t from, std::size_t to) {
    const double step = std::abs(times[to] - times[from]);
    least[to] = std::max({least[to], step / 20, least[from] - step / 4});
  };
  for (std::size_t i = 1; i < size; ++i) spread(i - 1, i);
  for (std::size_t i = size - 1; i > 0; --i) spread(i, i - 1);

  std::vector<std::size_t> rows{0};
  rows.reserve(size);
  for (std::size_t i = 1; i < size; ++i) {
    if (times[i] - times[rows.back()] >= least[i]) rows.push_back(i);
  }
  rows.back() = size - 1;
  if (std::ssize(rows) > spline_degree) return rows;
  rows.resize(size);
  std::iota(rows.begin(), rows.end(), std::size_t{0});
  return rows;
}

}  // namespace bms::detail
