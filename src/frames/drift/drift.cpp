#include "bms/frames/drift.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>
#include <span>
#include <string_view>

#include "bms/core/error.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/sphere/grid.hpp"
#include "frames/drift/track_spline.hpp"
#include "frames/window.hpp"

namespace bms {
namespace {

using detail::fail;

/// A horizon's orbit is far wider than the drift, so its interpolation needs a high degree. The
/// centre of mass is mostly noise on the scale of a step, which a low degree amplifies least.
constexpr int orbit_spline_degree = 5;
constexpr int drift_spline_degree = 3;

void check_track(std::string_view name, std::span<const double> times,
                 std::span<const Eigen::Vector3d> positions) {
  if (times.empty()) fail<InsufficientData>(name, " has no samples");
  if (positions.size() != times.size()) {
    fail<InvalidArgument>(name, " has ", times.size(), " times but ", positions.size(),
                          " positions");
  }
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
      fail<InvalidArgument>("the times of ", name, " must be finite and increase, but sample ", i,
                            " is at ", times[i]);
    }
    if (!positions[i].allFinite()) fail<InvalidArgument>(name, " is not finite at time ", times[i]);
  }
}

void check_horizon(std::string_view name, const Horizon& horizon) {
  check_track(name, horizon.times, horizon.centers);
  const std::vector<double>& masses = horizon.christodoulou_masses;
  if (masses.size() != horizon.times.size()) {
    fail<InvalidArgument>(name, " has ", horizon.times.size(), " times but ", masses.size(),
                          " masses");
  }
  for (std::size_t i = 0; i < masses.size(); ++i) {
    if (!(std::isfinite(masses[i]) && masses[i] > 0)) {
      fail<InvalidArgument>("the mass of ", name, " is ", masses[i], " at time ", horizon.times[i],
                            "; it must be positive and finite");
    }
  }
}

/// The first sample at or after a time that is within the horizon's.
std::size_t sample_from(const Horizon& horizon, double time) {
  return detail::to_size(std::ranges::lower_bound(horizon.times, time) - horizon.times.begin());
}

/// Some codes go on tracking the two horizons inside the common one, where their mean position
/// says nothing of the drift. A default window that would reach past the merger ends before it.
TimeRange drift_window(std::span<const double> times, const DriftOptions& options,
                       std::optional<double> merger = {}) {
  double span = times.back() - times.front();
  if (merger && *merger > times.front() && *merger < times.front() + 0.9 * span) {
    span = *merger - times.front();
  }
  const TimeRange window{options.start.value_or(times.front() + 0.01 * span),
                         options.end.value_or(times.front() + 0.9 * span)};
  detail::check_window(window, times, "the track");
  return window;
}

/// A point of a quadrature rule for the mean over the window.
struct TrackNode {
  double offset;  ///< From the middle of the window.
  double weight;
  Eigen::Vector3d position;
};

/// Four of Gauss's nodes between each two samples, which is exact for the square of the spline.
std::vector<TrackNode> track_nodes(const Track& track, TimeRange window) {
  const detail::TrackSpline spline(drift_spline_degree, track.times, track.positions);
  const Grid gauss = Grid::gauss_legendre(drift_spline_degree);
  const double total_weight = 2 * (gauss.weight(0) + gauss.weight(1));
  const double length = window.last - window.first;
  std::vector<TrackNode> nodes;
  for (std::size_t i = 1; i < track.times.size(); ++i) {
    const double begin = std::max(track.times[i - 1], window.first);
    const double step = std::min(track.times[i], window.last) - begin;
    for (int k = 0; step > 0 && k < gauss.rings(); ++k) {
      const double inside = step * (1 - std::cos(gauss.theta(k))) / 2;
      nodes.push_back({(begin - window.first) + inside - length / 2,
                       gauss.weight(k) / total_weight * step / length,
                       spline(begin + inside).head<3>()});
    }
  }
  return nodes;
}

}  // namespace

Track center_of_mass_track(const Horizons& horizons) {
  const Horizon& a = horizons.a;
  const Horizon& b = horizons.b;
  check_horizon("horizon A", a);
  check_horizon("horizon B", b);
  std::optional<detail::TrackSpline> spline;
  const auto b_at = [&](double time) -> Eigen::Vector4d {
    if (const std::size_t j = sample_from(b, time); b.times[j] == time) {
      return {b.centers[j].x(), b.centers[j].y(), b.centers[j].z(), b.christodoulou_masses[j]};
    }
    if (!spline) spline.emplace(orbit_spline_degree, b.times, b.centers, b.christodoulou_masses);
    return (*spline)(time);
  };

  Track track;
  for (std::size_t i = 0; i < a.times.size(); ++i) {
    if (a.times[i] < b.times.front() || a.times[i] > b.times.back()) continue;
    const Eigen::Vector4d other = b_at(a.times[i]);
    const double mass = a.christodoulou_masses[i];
    track.times.push_back(a.times[i]);
    track.positions.emplace_back((mass * a.centers[i] + other[3] * other.head<3>()) /
                                 (mass + other[3]));
  }
  if (track.times.empty()) {
    fail<InsufficientData>("the tracks do not overlap: horizon A runs from ", a.times.front(),
                           " to ", a.times.back(), ", and B from ", b.times.front(), " to ",
                           b.times.back());
  }
  return track;
}

std::optional<double> merger_time(const Horizons& horizons, const SimulationMetadata& metadata) {
  if (metadata.common_horizon_time) return metadata.common_horizon_time;
  if (horizons.c && !horizons.c->times.empty()) return horizons.c->times.front();
  return std::nullopt;
}

BmsElement Drift::element() const {
  return bms::translation(0, translation) * lorentz_boost(velocity);
}

// With time measured from the middle of the window, eq:optimal-transformation separates: the
// position there is the mean of x, and the velocity is 12 / T^2 times the mean of t (x - mean).
// No large terms cancel, however late the window is.
Drift fit_drift(const Track& track, const DriftOptions& options) {
  check_track("the track", track.times, track.positions);
  detail::check_spline(drift_spline_degree, track.times.size());
  Drift drift{.total_mass = options.total_mass.value_or(1),
              .window = drift_window(track.times, options)};
  if (!(std::isfinite(drift.total_mass) && drift.total_mass > 0)) {
    fail<InvalidArgument>("the total mass must be positive and finite, not ", drift.total_mass);
  }
  const std::vector<TrackNode> nodes = track_nodes(track, drift.window);
  const double length = drift.window.last - drift.window.first;

  Eigen::Vector3d mean = Eigen::Vector3d::Zero();
  for (const TrackNode& node : nodes) mean += node.weight * node.position;
  for (const auto& [offset, weight, position] : nodes) {
    drift.velocity += 12 * weight * offset / (length * length) * (position - mean);
  }
  if (!(drift.velocity.norm() < 1)) {
    fail<InvalidArgument>("the track drifts at the speed ", drift.velocity.norm(),
                          ", which is not below 1; its times and positions must share a unit");
  }
  const double middle = drift.window.first + length / 2;
  drift.translation = (mean - middle * drift.velocity) / drift.total_mass;

  double before = 0;
  double after = 0;
  for (const auto& [offset, weight, position] : nodes) {
    before += weight * position.squaredNorm();
    after += weight * (position - mean - offset * drift.velocity).squaredNorm();
  }
  drift.residual_before = std::sqrt(before) / drift.total_mass;
  drift.residual_after = std::sqrt(after) / drift.total_mass;
  return drift;
}

Drift fit_drift(const Horizons& horizons, const DriftOptions& options) {
  const Track track = center_of_mass_track(horizons);
  detail::check_spline(drift_spline_degree, track.times.size());
  const auto [start, end] = drift_window(track.times, options, merger_time(horizons));
  const double mass = horizons.a.christodoulou_masses[sample_from(horizons.a, start)] +
                      horizons.b.christodoulou_masses[sample_from(horizons.b, start)];
  return fit_drift(track, {start, end, options.total_mass.value_or(mass)});
}

Track without_drift(Track track, const Drift& drift) {
  check_track("the track", track.times, track.positions);
  for (std::size_t i = 0; i < track.times.size(); ++i) {
    track.positions[i] -= drift.total_mass * drift.displacement(track.times[i]);
  }
  return track;
}

std::ostream& operator<<(std::ostream& stream, const Drift& drift) {
  using detail::text, detail::with_commas;
  return stream << text("window               ", drift.window.first, " to ", drift.window.last)
                << text("\ntotal mass           ", drift.total_mass)
                << text("\nspace translation    ", with_commas(drift.translation))
                << text("\nboost velocity       ", with_commas(drift.velocity))
                << text("\nresidual before      ", drift.residual_before)
                << text("\nresidual after       ", drift.residual_after, '\n');
}

}  // namespace bms
