#include "frames/alignment/coarse_search.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "bms/algebra/matrix.hpp"
#include "bms/core/error.hpp"
#include "bms/waveform/resample.hpp"
#include "frames/alignment/shift_scan.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {
namespace {

constexpr int coarse_ell_max = 4;
constexpr Index most_coarse_samples = 64;
constexpr double most_coarse_shifts = 65536;
constexpr std::size_t most_coarse_matches = 12;

CoarseTable coarse_table(const FieldPair& pair, const AnyWaveformView& side, bool ignores_mean,
                         double first, double step, Index count) {
  constexpr int degree = 3;
  const std::span<const double> all = side.times();
  std::vector<double> times;
  for (Index i = 0; i < count; ++i) {
    times.push_back(std::clamp(first + static_cast<double>(i) * step, all.front(), all.back()));
  }
  const RowRange rows = spline_rows(all, times.front(), times.back(), degree);
  const int spin = side.field().spin_weight;
  SampledModes low(spin, {all.begin() + rows.begin, all.begin() + rows.end},
                   std::min(pair.ell_max, std::max(coarse_ell_max, lowest_ell(spin))));
  const Index width = mode_count(spin, low.ell_max());
  for (Index row = rows.begin; row < rows.end; ++row) {
    std::copy_n(side.data().data() + row * columns_of(side), width,
                low.row(to_size(row - rows.begin)).data());
  }
  check_finite(side.field().name, spin, low.times(), low.data());
  const Retimed even = retimed_table(low, {.times = times, .spline_degree = degree});
  return {
      spin,
      low.ell_max(),
      ignores_mean,
      pair.flips,
      pair.mask.head(width),
      std::sqrt(pair.weight) * Eigen::Map<const Eigen::ArrayXXcd>(even.modes.data(), width, count)};
}

/// The root mean square of the target's frequencies.
double typical_frequency(std::span<const FieldPair> pairs) {
  double swing = 0;
  double rate = 0;
  for (const FieldPair& pair : pairs) {
    const std::span<const double> times = pair.target.times();
    Eigen::ArrayXcd mean = Eigen::ArrayXcd::Zero(pair.modes());
    for (Index i = 0; i < std::ssize(times); ++i) mean += pair.wanted(i);
    mean /= static_cast<double>(times.size());
    for (Index i = 1; i < std::ssize(times); ++i) {
      const double step = times[to_size(i)] - times[to_size(i - 1)];
      swing += pair.weight * (pair.wanted(i) - mean).abs2().sum() * step;
      rate += pair.weight * (pair.wanted(i) - pair.wanted(i - 1)).abs2().sum() / step;
    }
  }
  return swing > 0 ? std::sqrt(rate / swing) : 0;
}

bool is_stationary(const CoarseTable& table) {
  const Eigen::ArrayXXcd& modes = table.modes;
  return (modes.colwise() - modes.col(0)).abs2().sum() <= 1e-12 * modes.abs2().sum();
}

/// A local minimum of a scan's cost over the shifts.
struct Valley {
  double depth;  ///< The least cost, between the columns too.
  const ShiftScan* scan;
  Index column;
};

/// A precessing binary has a valley every half orbit. Their depths differ by less than the step of
/// the shifts costs, so each is read from a parabola through three columns.
void add_valleys(const ShiftScan& scan, std::span<const double> costs, double handicap,
                 std::vector<Valley>& valleys) {
  for (std::size_t i = 0; i < costs.size(); ++i) {
    const bool inside = i > 0 && i + 1 < costs.size();
    if ((i > 0 && costs[i - 1] <= costs[i]) || (i + 1 < costs.size() && costs[i + 1] < costs[i])) {
      continue;
    }
    double depth = costs[i];
    if (inside) {
      const double slope = (costs[i + 1] - costs[i - 1]) / 2;
      depth -= slope * slope / (2 * ((costs[i + 1] - costs[i]) + (costs[i - 1] - costs[i])));
    }
    const auto column = static_cast<Index>(i);
    valleys.push_back({handicap * std::max(depth, scan.penalty(column)), &scan, column});
  }
}

/// The matches that a descent might bring below the best, deepest valley first, and none that is
/// within the reach of an earlier one.
std::vector<CoarseMatch> promising(std::vector<Valley> valleys,
                                   std::vector<CoarseTurn> ShiftScan::Turns::*sign,
                                   double first_shift, double step) {
  std::ranges::stable_sort(valleys, {}, &Valley::depth);
  std::vector<CoarseMatch> matches;
  for (const Valley& valley : valleys) {
    const double ceiling = 3 * valleys.front().depth + (matches.empty() ? 0.05 : 0.01);
    if (valley.depth > ceiling) break;
    const double shift = first_shift + static_cast<double>(valley.column) * step;
    const std::vector<CoarseTurn> turns = valley.scan->turns_at(valley.column).*sign;
    for (const CoarseTurn& each : turns) {
      if (valley.depth + each.cost - turns.front().cost > ceiling) break;
      const auto is_near = [&](const CoarseMatch& match) {
        return std::abs(match.time_shift - shift) < 2.5 * step &&
               to_quaternion(match.turn).angularDistance(to_quaternion(each.turn)) < 0.4;
      };
      if (std::ranges::none_of(matches, is_near)) matches.push_back({shift, each.turn});
      if (matches.size() == most_coarse_matches) return matches;
    }
  }
  return matches;
}

}  // namespace

CoarseMatches coarse_matches(std::span<const FieldPair> pairs, const CoarseSearch& search) {
  const std::span<const double> window = pairs.front().target.times();
  const std::span<const double> all = pairs.front().moving.times();
  const double width = window.back() - window.front();
  const double least_shift = std::max(-search.max_time_shift, all.front() - window.front());
  const double most_shift = std::min(search.max_time_shift, all.back() - window.back());
  if (least_shift > most_shift) {
    fail<InsufficientData>("the window from ", window.front(), " to ", window.back(),
                           " is outside the moving data, whose times run from ", all.front(),
                           " to ", all.back(), ", at every time shift that is allowed");
  }

  // A quarter of a radian for each step, but no finer than the data.
  const double wanted = std::clamp(4 * typical_frequency(pairs) * width, 16.0,
                                   16 + static_cast<double>(window.size()));
  const auto steps = static_cast<Index>(std::max(
      2.0, std::min(wanted, most_coarse_shifts * width / (most_shift - least_shift + width))));
  const Index stride = (steps + most_coarse_samples - 1) / most_coarse_samples;
  const Index intervals = steps / stride;
  const double step = width / static_cast<double>(intervals * stride);
  const auto first_step = static_cast<Index>(std::ceil(least_shift / step));
  const double first_shift = std::min(static_cast<double>(first_step) * step, most_shift);
  const auto shifts = static_cast<Index>((most_shift - first_shift) / step) + 1;

  CoarseTables moving;
  CoarseTables target;
  for (const FieldPair& pair : pairs) {
    const bool ignores_mean = search.ignores_mean[moving.size()];
    moving.push_back(coarse_table(pair, pair.moving, ignores_mean, window.front() + first_shift,
                                  step, shifts + intervals * stride));
    CoarseTable& wanted_modes = target.emplace_back(coarse_table(
        pair, pair.target, ignores_mean, window.front(), step, intervals * stride + 1));
    for (Index i = 0; i < wanted_modes.modes.rows(); ++i) {
      wanted_modes.modes.row(i) *= pair.sign * pair.mask[i];
    }
  }

  const ShiftGrid grid{stride, -first_step};
  std::vector<ShiftScan> scans{{moving, target, grid, false}};
  if (search.tilts) scans.emplace_back(moving, target, grid, true);
  std::vector<Valley> own;
  std::vector<Valley> opposite;
  for (const ShiftScan& scan : scans) {
    std::vector<double> own_costs(to_size(shifts));
    std::vector<double> opposite_costs(to_size(shifts));
    for (Index column = 0; column < shifts; ++column) {
      const ShiftScan::Turns turns = scan.turns_at(column);
      own_costs[to_size(column)] = turns.own_sign.front().cost;
      opposite_costs[to_size(column)] = turns.opposite_sign.front().cost;
    }
    // A tilt must earn its place.
    const double handicap = &scan == &scans.front() ? 1 : 1.1;
    add_valleys(scan, own_costs, handicap, own);
    add_valleys(scan, opposite_costs, handicap, opposite);
  }

  CoarseMatches matches{promising(own, &ShiftScan::Turns::own_sign, first_shift, step), {}};
  // If a stationary target can be matched at all, it can at any shift. So the least is tried first.
  if (std::ranges::all_of(target, is_stationary)) {
    const Index column = std::clamp<Index>(grid.unshifted, 0, shifts - 1);
    matches.own_sign.insert(matches.own_sign.begin(),
                            {first_shift + static_cast<double>(column) * step,
                             scans.front().turns_at(column).own_sign.front().turn});
  }
  if (std::ranges::any_of(pairs, &FieldPair::flips) &&
      std::ranges::min(opposite, {}, &Valley::depth).depth <
          1.2 * std::ranges::min(own, {}, &Valley::depth).depth) {
    matches.opposite_sign =
        promising(opposite, &ShiftScan::Turns::opposite_sign, first_shift, step);
  }
  return matches;
}

}  // namespace bms::detail
