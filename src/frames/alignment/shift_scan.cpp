// A turn by phi about z multiplies each mode by exp(i m phi). So at one time shift the distance is
//   |moving|^2 + |target|^2 - 2 real(sum over m of overlap(m) exp(i m phi)),
// and all phases cost little more than one.
#include "frames/alignment/shift_scan.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/sphere/wigner.hpp"
#include "frames/trial_frame.hpp"

namespace bms::detail {
namespace {

/// The fraction of the target's power that each step of the shift, and each radian, adds to a cost.
constexpr double coarse_tie = 1e-12;

/// Running sums over the columns of -imag <d| J |dot(d)>, for d = dot(f), which no constant offset
/// changes. The difference of two is the axis about which the pattern turns between them. It is a
/// vector, so however the axis precesses, that of a rotated copy is the rotated axis.
std::vector<Eigen::Vector3d> running_spins(const CoarseTables& tables) {
  std::vector<Eigen::Vector3d> sums{Eigen::Vector3d::Zero()};
  for (Index j = 0; j + 2 < tables.front().modes.cols(); ++j) {
    Complex along = 0.0;
    Complex across = 0.0;
    for (const CoarseTable& table : tables) {
      const Eigen::ArrayXXcd& f = table.modes;
      const auto lagged = [&](Index a, Index b) {
        return std::conj(f(a, j + 1) - f(a, j)) * (f(b, j + 2) - f(b, j + 1));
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
    const Eigen::Vector3d sum =
        sums.back() + Eigen::Vector3d(-across.imag(), across.real(), -along.imag());
    sums.push_back(sum);
  }
  return sums;
}

void rotate_columns(const CoarseTable& like, const SpatialRotor& frame, Eigen::ArrayXXcd& columns) {
  const std::span<Complex> modes(columns.data(), to_size(columns.size()));
  rotate_frame(like.spin_weight, like.ell_max, frame, modes, modes, 1);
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

}  // namespace

ShiftScan::ShiftScan(const CoarseTables& moving, const CoarseTables& target, ShiftGrid grid,
                     bool follows_axis)
    : moving_(moving),
      target_(target),
      grid_(grid),
      follows_axis_(follows_axis),
      span_(target.front().modes.cols() - 1) {
  for (CoarseTable& table : target_) {
    Eigen::ArrayXXcd compared(table.modes.rows(), span_ / grid.stride + 1);
    for (Index j = 0; j < compared.cols(); ++j) compared.col(j) = table.modes.col(j * grid.stride);
    whole_power_ += compared.abs2().sum();
    const Eigen::ArrayXcd mean = compared.rowwise().mean();
    if (table.ignores_mean) compared.colwise() -= mean;
    power_ += compared.abs2().sum();
    table.modes = std::move(compared);
  }
  if (!follows_axis) return;
  moving_spins_ = running_spins(moving);
  target_frame_ = frame_about(running_spins(target).back());
  for (CoarseTable& table : target_) rotate_columns(table, target_frame_, table.modes);
}

SpatialRotor ShiftScan::frame_about(const Eigen::Vector3d& axis) const {
  return axis.norm() > 1e-14 * whole_power_ ? tilt_toward(axis) : SpatialRotor(1.0);
}

double ShiftScan::penalty(Index column) const {
  return coarse_tie * static_cast<double>(std::abs(column - grid_.unshifted));
}

// For each mode, the sum over the times of conj(target) times the moving data seen from `frame`.
// Summing first leaves one function to rotate for each m, instead of one for each time.
Eigen::ArrayXcd ShiftScan::products(std::size_t table, Index column,
                                    const SpatialRotor& frame) const {
  const CoarseTable& target = target_[table];
  const int top = target.ell_max;
  const auto there = [&](Index j) { return moving_[table].modes.col(column + j * grid_.stride); };
  Eigen::ArrayXcd products = Eigen::ArrayXcd::Zero(target.modes.rows());
  if (!follows_axis_) {
    for (Index j = 0; j < target.modes.cols(); ++j) {
      products += target.modes.col(j).conjugate() * there(j);
    }
    return products;
  }
  Eigen::ArrayXXcd sums = Eigen::ArrayXXcd::Zero(target.modes.rows(), 2 * top + 1);
  for (int ell = lowest_ell(target.spin_weight); ell <= top; ++ell) {
    const Index first = mode_index(target.spin_weight, ell, -ell);
    for (int m = -ell; m <= ell; ++m) {
      for (Index j = 0; j < target.modes.cols(); ++j) {
        sums.col(top + m).segment(first, 2 * ell + 1) +=
            std::conj(target.modes(first + ell + m, j)) * there(j).segment(first, 2 * ell + 1);
      }
    }
  }
  rotate_columns(target, frame, sums);
  for (int ell = lowest_ell(target.spin_weight); ell <= top; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      const Index i = mode_index(target.spin_weight, ell, m);
      products[i] = sums(i, top + m);
    }
  }
  return products;
}

ShiftScan::Turns ShiftScan::turns_at(Index column) const {
  const SpatialRotor frame =
      follows_axis_
          ? frame_about(moving_spins_[to_size(column + span_ - 1)] - moving_spins_[to_size(column)])
          : SpatialRotor(1.0);
  int m_max = 0;
  for (const CoarseTable& table : target_) m_max = std::max(m_max, table.ell_max);
  std::vector<Complex> own(to_size(m_max) + 1);
  std::vector<Complex> opposite = own;
  double moving_power = 0;
  bool has_extra_modes = false;
  for (std::size_t t = 0; t < target_.size(); ++t) {
    const CoarseTable& table = target_[t];
    Eigen::ArrayXcd sum = Eigen::ArrayXcd::Zero(table.modes.rows());
    Eigen::ArrayXd squares = Eigen::ArrayXd::Zero(table.modes.rows());
    for (Index j = 0; j < table.modes.cols(); ++j) {
      sum += moving_[t].modes.col(column + j * grid_.stride);
      squares += moving_[t].modes.col(column + j * grid_.stride).abs2();
    }
    if (table.ignores_mean) squares -= sum.abs2() / static_cast<double>(table.modes.cols());
    moving_power += follows_axis_ ? squares.sum() : (table.mask * squares).sum();
    has_extra_modes = has_extra_modes || (follows_axis_ && table.mask.minCoeff() == 0);

    const Eigen::ArrayXcd each = products(t, column, frame);
    for (int ell = lowest_ell(table.spin_weight); ell <= table.ell_max; ++ell) {
      for (int m = -ell; m <= ell; ++m) {
        const Complex product = each[mode_index(table.spin_weight, ell, m)];
        const Complex overlap = m < 0 ? std::conj(product) : product;
        own[to_size(std::abs(m))] += overlap;
        opposite[to_size(std::abs(m))] += table.flips ? -overlap : overlap;
      }
    }
  }
  if (!std::isfinite(moving_power + whole_power_)) {
    fail<InvalidArgument>("the squares of the data overflow; rescale them");
  }

  const double unit = power_ > 1e-6 * whole_power_ ? power_ : whole_power_ > 0 ? whole_power_ : 1;
  const double constant = power_ + moving_power;
  const auto turns_for = [&](std::span<const Complex> overlaps) {
    std::vector<CoarseTurn> turns;
    for (auto [cost, phase] : phase_minima(constant, overlaps, coarse_tie * whole_power_)) {
      // The moving power in the modes that a tilt hides would favour the quietest times. With the
      // amplitude left free, it does not.
      const double overlap = (constant - cost) / 2;
      if (has_extra_modes && moving_power > 0)
        cost = power_ - overlap * std::abs(overlap) / moving_power;
      turns.push_back({cost / unit + penalty(column),
                       frame * spherical_rotor(0, phase) * reverse(target_frame_)});
    }
    return turns;
  };
  return {turns_for(own), turns_for(opposite)};
}

}  // namespace bms::detail
