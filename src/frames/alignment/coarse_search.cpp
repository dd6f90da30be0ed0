// A turn by phi about z multiplies each mode by exp(i m phi). So at one time shift the distance is
//   |moving|^2 + |target|^2 - 2 real(sum over m of overlap(m) exp(i m phi)),
// and all phases cost little more than one.
#include "frames/alignment/coarse_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/sphere/wigner.hpp"
#include "bms/waveform/resample.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {
namespace {

constexpr int coarse_ell_max = 4;
constexpr Index most_coarse_samples = 128;
constexpr double most_coarse_shifts = 65536;

/// One field's lowest modes at even times, with a column for each time.
struct CoarseTable {
  int spin_weight;
  int ell_max;
  bool ignores_mean;
  Eigen::ArrayXXcd modes;
};
using CoarseTables = std::vector<CoarseTable>;

CoarseTable coarse_table(const AnyWaveformView& side, int ell_max, bool ignores_mean, double first,
                         double step, Index count) {
  constexpr int degree = 3;
  const std::span<const double> all = side.times();
  std::vector<double> times;
  for (Index i = 0; i < count; ++i) {
    times.push_back(std::clamp(first + static_cast<double>(i) * step, all.front(), all.back()));
  }
  const RowRange rows = spline_rows(all, times.front(), times.back(), degree);
  const int spin = side.field().spin_weight;
  SampledModes low(spin, {all.begin() + rows.begin, all.begin() + rows.end},
                   std::min(ell_max, std::max(coarse_ell_max, lowest_ell(spin))));
  const Index width = mode_count(spin, low.ell_max());
  for (Index row = rows.begin; row < rows.end; ++row) {
    std::copy_n(side.data().data() + row * columns_of(side), width,
                low.row(to_size(row - rows.begin)).data());
  }
  check_finite(side.field().name, spin, low.times(), low.data());
  const Retimed even = interpolate(low, times, degree);
  return {spin, low.ell_max(), ignores_mean,
          Eigen::Map<const Eigen::ArrayXXcd>(even.modes.data(), width, count)};
}

/// The root mean square of the target's frequencies.
double typical_frequency(std::span<const FieldPair> pairs) {
  double swing = 0;
  double rate = 0;
  for (const FieldPair& pair : pairs) {
    const std::span<const double> times = pair.target.times();
    Eigen::VectorXcd mean = Eigen::VectorXcd::Zero(pair.modes());
    for (Index i = 0; i < std::ssize(times); ++i) mean += pair.row(pair.target, i);
    mean /= static_cast<double>(times.size());
    for (Index i = 1; i < std::ssize(times); ++i) {
      const double step = times[to_size(i)] - times[to_size(i - 1)];
      swing += (pair.row(pair.target, i) - mean).squaredNorm() * step;
      rate += (pair.row(pair.target, i) - pair.row(pair.target, i - 1)).squaredNorm() / step;
    }
  }
  return swing > 0 ? std::sqrt(rate / swing) : 0;
}

/// A frame whose z is the axis about which the pattern turns, -imag <f| J |dot(f)>, over a stretch
/// of the times.
SpatialRotor spinning_frame(const CoarseTables& tables, Index first, Index count) {
  Complex along = 0.0;
  Complex across = 0.0;
  for (const CoarseTable& table : tables) {
    Eigen::ArrayXXcd f = table.modes.middleCols(first, count);
    const Eigen::ArrayXcd mean = f.rowwise().mean();
    f.colwise() -= mean;
    const auto lagged = [&](Index a, Index b) {
      return (f.row(a).head(count - 1).conjugate() * f.row(b).tail(count - 1)).sum();
    };
    for (int ell = lowest_ell(table.spin_weight); ell <= table.ell_max; ++ell) {
      for (int m = -ell; m <= ell; ++m) {
        const Index i = mode_index(table.spin_weight, ell, m);
        along += static_cast<double>(m) * lagged(i, i);
        if (m == ell) continue;
        across += std::sqrt((ell - m) * (ell + m + 1)) / 2 *
                  (lagged(i + 1, i) - std::conj(lagged(i, i + 1)));
      }
    }
  }
  const Eigen::Vector3d axis(-across.imag(), across.real(), -along.imag());
  return axis.norm() > 0 ? tilt_toward(axis) : SpatialRotor(1.0);
}

CoarseTables turned_tables(CoarseTables tables, const SpatialRotor& frame) {
  for (CoarseTable& table : tables) {
    const std::span<Complex> modes(table.modes.data(), to_size(table.modes.size()));
    rotate_frame(table.spin_weight, table.ell_max, frame, modes, modes, 1);
  }
  return tables;
}

struct PhaseMinimum {
  double cost;
  double phase;
};

/// The minima of constant - 2 real(sum of overlaps[m] exp(i m phase)) for m >= 0, best first.
/// `tie` is added for each radian, so that of equal minima the smaller turn wins.
std::vector<PhaseMinimum> phase_minima(double constant, std::span<const Complex> overlaps,
                                       double tie) {
  const auto derivative = [&](double phase, int order) {
    const Complex unit = std::polar(1.0, phase);
    Complex sum = 0.0;
    for (Index m = std::ssize(overlaps) - 1; m >= 0; --m) {
      Complex term = overlaps[to_size(m)];
      for (int i = 0; i < order; ++i) term *= Complex(0, static_cast<double>(m));
      sum = sum * unit + term;
    }
    return -2 * sum.real();
  };
  const int count = 6 * static_cast<int>(overlaps.size());
  const double spacing = 2 * std::numbers::pi / count;
  std::vector<PhaseMinimum> minima{{constant + derivative(0, 0), 0}};
  double before = derivative(-std::numbers::pi, 1);
  const double first = before;
  bool found = false;
  for (int i = 1; i <= count; ++i) {
    const double right = i * spacing - std::numbers::pi;
    const double slope = i == count ? first : derivative(right, 1);
    if (before < -tie && slope >= -tie) {
      double phase = right - spacing * slope / (slope - before);
      for (int newton = 0; newton < 2 && derivative(phase, 2) > 0; ++newton) {
        phase = std::clamp(phase - derivative(phase, 1) / derivative(phase, 2), right - spacing,
                           right + spacing);
      }
      if (!std::exchange(found, true)) minima.clear();
      minima.push_back({constant + derivative(phase, 0) + tie * std::abs(phase), phase});
    }
    before = slope;
  }
  std::ranges::sort(minima, {}, &PhaseMinimum::cost);
  return minima;
}

/// Sample j of the target, at the shift of column c, meets column c + j stride of the moving data.
struct ShiftGrid {
  Index stride;
  Index unshifted;  ///< The column whose shift is zero. It may lie outside the table.
};

struct ShiftScan {
  double cost = std::numeric_limits<double>::infinity();
  Index column = 0;
  std::vector<SpatialRotor> turns;
};

ShiftScan scan_shifts(const CoarseTables& given_moving, const SpatialRotor& moving_frame,
                      const CoarseTables& given_target, const SpatialRotor& target_frame,
                      ShiftGrid grid) {
  const CoarseTables moving = turned_tables(given_moving, moving_frame);
  CoarseTables target = turned_tables(given_target, target_frame);
  double power = 0;
  double tie = 0;
  for (CoarseTable& table : target) {
    tie += 1e-12 * table.modes.abs2().sum();
    const Eigen::ArrayXcd mean = table.modes.rowwise().mean();
    if (table.ignores_mean) table.modes.colwise() -= mean;
    power += table.modes.abs2().sum();
  }

  const Index samples = target.front().modes.cols();
  const int m_max = std::ranges::max(target, {}, &CoarseTable::ell_max).ell_max;
  ShiftScan best;
  for (Index column = 0; column + (samples - 1) * grid.stride < moving.front().modes.cols();
       ++column) {
    std::vector<Complex> overlaps(to_size(m_max) + 1);
    double constant = power + tie * static_cast<double>(std::abs(column - grid.unshifted));
    for (std::size_t t = 0; t < target.size(); ++t) {
      Eigen::ArrayXcd products = Eigen::ArrayXcd::Zero(target[t].modes.rows());
      Eigen::ArrayXcd sum = products;
      for (Index j = 0; j < samples; ++j) {
        const auto there = moving[t].modes.col(column + j * grid.stride);
        products += target[t].modes.col(j).conjugate() * there;
        sum += there;
        constant += there.abs2().sum();
      }
      if (target[t].ignores_mean) constant -= sum.abs2().sum() / static_cast<double>(samples);
      for (int ell = lowest_ell(target[t].spin_weight); ell <= target[t].ell_max; ++ell) {
        for (int m = -ell; m <= ell; ++m) {
          const Complex product = products[mode_index(target[t].spin_weight, ell, m)];
          overlaps[to_size(std::abs(m))] += m < 0 ? std::conj(product) : product;
        }
      }
    }
    double bound = constant;
    for (const Complex overlap : overlaps) bound -= 2 * std::abs(overlap);
    if (bound >= best.cost) continue;
    const std::vector<PhaseMinimum> minima = phase_minima(constant, overlaps, tie);
    if (minima.front().cost >= best.cost) continue;
    best = {minima.front().cost, column, {}};
    for (const auto [cost, phase] : minima) {
      if (cost > best.cost + std::abs(best.cost) + power / 20) break;
      best.turns.emplace_back(moving_frame * spherical_rotor(0, phase) * reverse(target_frame));
    }
  }
  if (best.turns.empty()) fail<InvalidArgument>("the squares of the data overflow; rescale them");
  return best;
}

}  // namespace

std::vector<CoarseMatch> coarse_matches(std::span<const FieldPair> pairs,
                                        const CoarseSearch& search) {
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
    moving.push_back(coarse_table(pair.moving, pair.ell_max, ignores_mean,
                                  window.front() + first_shift, step, shifts + intervals * stride));
    target.push_back(coarse_table(pair.target, pair.ell_max, ignores_mean, window.front(),
                                  step * static_cast<double>(stride), intervals + 1));
  }

  const ShiftGrid grid{stride, -first_step};
  ShiftScan best = scan_shifts(moving, 1.0, target, 1.0, grid);
  if (search.tilts) {
    CoarseTables fine_target;
    for (const FieldPair& pair : pairs) {
      fine_target.push_back(coarse_table(pair.target, pair.ell_max, false, window.front(), step,
                                         intervals * stride + 1));
    }
    const SpatialRotor upright = spinning_frame(fine_target, 0, intervals * stride + 1);
    const auto try_axis_of = [&](Index first, Index count) {
      ShiftScan scan =
          scan_shifts(moving, spinning_frame(moving, first, count), target, upright, grid);
      if (scan.cost < best.cost - std::abs(best.cost) / 10) best = std::move(scan);
    };
    // The axis may precess, so once the shift is roughly known it is taken from there.
    try_axis_of(0, shifts + intervals * stride);
    try_axis_of(best.column, intervals * stride + 1);
  }

  std::vector<CoarseMatch> matches;
  matches.reserve(best.turns.size());
  for (const SpatialRotor& turn : best.turns) {
    matches.push_back({first_shift + static_cast<double>(best.column) * step, turn});
  }
  return matches;
}

}  // namespace bms::detail
