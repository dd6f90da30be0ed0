#include "frames/rotating/steady.hpp"

#include "bms/core/error.hpp"

namespace bms::detail {

void check_noise_options(double max_jitter, double noise_floor) {
  if (!(max_jitter > 0)) {
    fail<InvalidArgument>("the largest jitter is ", max_jitter, "; it must be a positive angle");
  }
  if (!(noise_floor >= 0 && noise_floor < 1)) {
    fail<InvalidArgument>("the noise floor is ", noise_floor, "; it must be from 0 to below 1");
  }
}

std::size_t end_of_signal(std::span<const double> power, double noise_floor) {
  const double least = noise_floor * noise_floor * std::ranges::max(power);
  std::size_t end = power.size();
  while (end > 0 && power[end - 1] < least) --end;
  return end;
}

bool follows_cubic(std::span<const Eigen::Vector3d> values, std::span<const double> times,
                   std::size_t row, double limit) {
  if (values.size() < 5) return false;
  const std::size_t first = std::clamp<std::size_t>(row, 2, values.size() - 3) - 2;
  Eigen::Vector3d cubic = Eigen::Vector3d::Zero();
  for (std::size_t j = first; j < first + 5; ++j) {
    if (j == row) continue;
    double weight = 1;
    for (std::size_t k = first; k < first + 5; ++k) {
      if (k != j && k != row) weight *= (times[row] - times[k]) / (times[j] - times[k]);
    }
    cubic += weight * values[j];
  }
  return (values[row] - cubic).squaredNorm() <= limit * limit;
}

std::vector<RowRange> gaps_between(const std::vector<RowRange>& stretches, std::size_t size) {
  std::vector<RowRange> gaps;
  Index next = 0;
  for (const RowRange rows : stretches) {
    if (next < rows.begin) gaps.push_back({next, rows.begin});
    next = rows.end;
  }
  if (to_size(next) < size) gaps.push_back({next, static_cast<Index>(size)});
  return gaps;
}

}  // namespace bms::detail
