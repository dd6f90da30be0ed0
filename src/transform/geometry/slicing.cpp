#include "transform/geometry/slicing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/sphere/grid.hpp"
#include "bms/transform/options.hpp"
#include "bms/waveform/sampled_modes.hpp"
#include "transform/wording.hpp"

namespace bms {
namespace detail {

namespace {

Eigen::Vector3d pole_of(const SpatialRotor& point) {
  return to_quaternion(point) * Eigen::Vector3d::UnitZ();
}

}  // namespace

Slicing::Slicing(const BmsElement& g) : element_(g), backward_(reverse(g.lorentz_rotor())) {
  const Rotor rotor = g.lorentz_rotor();
  speed_ = velocity(rotor).norm();
  const double cosh_half = split_boost_rotation(rotor).boost[basis::scalar];
  gamma_ = speed_ == 0 ? 1 : 2 * cosh_half * cosh_half - 1;
  rigid_ = is_rigid(g);
  if (rigid_) {
    samples_.push_back(g.at(1.0));
    mean_alpha_ = samples_.front().alpha;
    return;
  }

  if (g.ell_max() >= ring_limit) {
    fail<LimitExceeded>("the supertranslation reaches l = ", g.ell_max(), ", above the limit of ",
                        ring_limit - 1, " for a transformation; drop its highest modes");
  }

  // Four samples to a wavelength of alpha put one on the slope of every peak.
  rings_ = std::min(2 * bandwidth(inverse(g)) + 2, 2 * ring_limit);
  const Grid grid = Grid::gauss_legendre(rings_, 2 * rings_);
  std::vector<SpatialRotor> turns;
  turns.reserve(to_size(grid.ring_size()));
  for (int k = 0; k < grid.ring_size(); ++k) turns.push_back(spherical_rotor(0, grid.phi(k)));
  samples_.reserve(to_size(grid.size()));
  for (int j = 0; j < rings_; ++j) {
    const SpatialRotor tilt = grid.rotor(j, 0);
    double sum = 0;
    for (const SpatialRotor& turn : turns) {
      sum += samples_.emplace_back(at_old_point(turn * tilt)).alpha;
    }
    mean_alpha_ += sum * grid.weight(j) / (4 * std::numbers::pi);
  }
  for (const PointMap& sample : samples_) {
    alpha_reach_ = std::max(alpha_reach_, std::abs(sample.alpha - mean_alpha_));
  }
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const Eigen::Vector3d harmonic = 3 / (4 * std::numbers::pi) *
                                     grid.weight(static_cast<int>(i) / grid.ring_size()) *
                                     pole_of(samples_[i].rotor);
    alpha_dipole_ += (samples_[i].alpha - mean_alpha_) * harmonic;
    boost_dipole_ += (1 / samples_[i].k - gamma_) * harmonic;
  }
  // The quadrature leaves rounding where the mean is zero, and users expect their times unchanged.
  if (std::abs(mean_alpha_) < 1e-14 * alpha_reach_) mean_alpha_ = 0;
}

PointMap Slicing::at_old_point(const SpatialRotor& point) const {
  return element_.at(aberrate(backward_, point).rotor);
}

std::optional<Eigen::Vector3d> Slicing::symmetry_axis() const {
  if (rigid_) return {};
  Eigen::Vector3d axis = speed_ > 0 ? velocity(element_.lorentz_rotor()) : alpha_dipole_;
  if (speed_ == 0 && axis.norm() <= 1e-10 * alpha_reach_) axis = Eigen::Vector3d::UnitZ();
  // The golden angle: no multiple of it by the m of a mode is near a whole turn.
  const SpatialRotor turn =
      to_rotor(Eigen::Quaterniond(Eigen::AngleAxisd(2.39996323, axis.normalized())));
  const double rounding =
      32 * std::numeric_limits<double>::epsilon() * (std::abs(mean_alpha_) + alpha_reach_);
  for (const PointMap& sample : samples_) {
    if (std::abs(at_old_point(turn * sample.rotor).alpha - sample.alpha) > rounding) return {};
  }
  return axis;
}

double Slicing::sampled_reach(double new_time) const {
  const auto u = [&](const PointMap& sample) { return new_time / sample.k + sample.alpha; };
  const auto [low, high] = std::ranges::minmax_element(samples_, {}, u);
  return (u(*high) - u(*low)) / 2;
}

double Slicing::steepest_slope(double new_time) const {
  double steepest = 0;
  for (const PointMap& sample : samples_) {
    const Complex x = new_time / sample.k * sample.eth_log_k - sample.eth_alpha;
    steepest = std::max(steepest, std::norm(x / sample.k));
  }
  return std::sqrt(2 * steepest);
}

double Slicing::extreme(double u, double sign) const {
  const auto height = [&](const PointMap& map) { return sign * map.k * (u - map.alpha); };
  if (rigid_) return height(samples_.front());

  // The gradient, as a complex number in the tangent basis of the point's rotor.
  const auto slope = [&](const PointMap& map) {
    return -std::numbers::sqrt2 * sign * map.k * ((u - map.alpha) * map.eth_log_k - map.eth_alpha);
  };
  // Gradient ascent with Barzilai and Borwein's step. The rotor moves by parallel transport, so
  // slopes at successive points can be compared.
  const double spacing = std::numbers::pi / rings_;
  const auto climb = [&](PointMap here) {
    double rate = spacing / 2 / std::abs(slope(here));
    for (int iteration = 0; iteration < 60; ++iteration) {
      Complex step = rate * slope(here);
      if (!(std::abs(step) > 1e-7 * spacing)) break;
      step *= std::min(1.0, spacing / std::abs(step));
      const PointMap next =
          at_old_point(here.rotor * normalized(quaternion(2, -step.imag(), step.real(), 0)));
      const double bend = std::real(std::conj(step) * (slope(here) - slope(next)));
      if (height(next) <= height(here)) {
        rate = std::abs(step) / std::abs(slope(here)) / 4;
        continue;
      }
      rate = bend > 0 ? std::norm(step) / bend : 2 * rate;
      here = next;
    }
    return height(here);
  };

  // Start from the samples that top their neighbours, as long as they could still win.
  const Index width = 2 * Index{rings_};
  const auto sample = [&](Index i) { return height(samples_[to_size(i)]); };
  std::vector<Index> peaks;
  double lowest = sample(0);
  for (Index i = 0; i < std::ssize(samples_); ++i) {
    const Index row = i - i % width;
    lowest = std::min(lowest, sample(i));
    if (sample(i) >= std::max({sample(row + (i + 1) % width), sample(row + (i + width - 1) % width),
                               sample(i < width ? i : i - width),
                               sample(i + width < std::ssize(samples_) ? i + width : i)})) {
      peaks.push_back(i);
    }
  }
  std::ranges::sort(peaks, std::greater{}, sample);
  if (peaks.empty()) fail<InvalidArgument>("the element is too large: its times overflow");
  const double worth_trying = sample(peaks.front()) - (sample(peaks.front()) - lowest) / 4;
  double best = sample(peaks.front());
  // By symmetry a whole ring can tie, and would crowd out the other peaks.
  const double tie = 1e-12 * (best - lowest);
  const auto tied = [&](Index a, Index b) { return std::abs(sample(a) - sample(b)) <= tie; };
  peaks.erase(std::unique(peaks.begin(), peaks.end(), tied), peaks.end());
  peaks.resize(std::min<std::size_t>(peaks.size(), 24));
  for (const Index peak : peaks) {
    if (sample(peak) > worth_trying) best = std::max(best, climb(samples_[to_size(peak)]));
  }
  return best;
}

TimeRange Slicing::complete_times(std::span<const double> times) const {
  return {extreme(times.front(), 1), -extreme(times.back(), -1)};
}

TimeRange Slicing::with_rounding(TimeRange complete, std::span<const double> times) const {
  const double slack = 16 * std::numeric_limits<double>::epsilon() *
                       (std::abs(times.front()) + std::abs(times.back()) + std::abs(mean_alpha_));
  return {complete.first - slack, complete.last + slack};
}

OutputTimes Slicing::output_times(std::span<const double> times, TimeRange range,
                                  const std::optional<std::vector<double>>& requested) const {
  const TimeRange allowed = with_rounding(range, times);
  const auto inside = [&](double time) { return time >= allowed.first && time <= allowed.last; };
  OutputTimes output;
  if (!requested) {
    output.times.reserve(times.size());
    for (const double time : times) {
      const double candidate = new_time(time);
      if (inside(candidate)) {
        output.times.push_back(candidate);
      } else {
        ++(candidate < range.first ? output.cut_at_start : output.cut_at_end);
      }
    }
  }
  if (requested ? range.first > allowed.last : output.times.empty()) {
    const double middle = new_time((times.front() + times.back()) / 2);
    fail<InsufficientData>(
        "no complete slice is left: the data run from ", times.front(), " to ", times.back(),
        ", but a slice of the new observer spans about ", roughly(2 * sampled_reach(middle)),
        "; use longer data, a smaller element, or a time origin nearer the data");
  }
  if (requested) {
    check_times(*requested);
    for (const double time : {requested->front(), requested->back()}) {
      if (inside(time)) continue;
      fail<InsufficientData>("the output time ", time, " is outside ", range.first, " to ",
                             range.last, ", where the data cover the new observer's slices");
    }
    output.times = *requested;
  } else if (std::ranges::adjacent_find(output.times) != output.times.end()) {
    fail<InvalidArgument>("shifting the times by ", mean_alpha_,
                          " makes neighbours equal to rounding; use a smaller time translation");
  }
  return output;
}

}  // namespace detail

TimeRange complete_times(std::span<const double> times, const BmsElement& g) {
  detail::check_times(times);
  return detail::Slicing(g).complete_times(times);
}

}  // namespace bms
