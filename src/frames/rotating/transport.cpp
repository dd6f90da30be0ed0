// Along a chord the transport is the shortest turn. Along the true arc it differs from that by a
// turn about V through the area between the two. So R z ~R = V to rounding, whatever the step, and
// no direction is special.
#include "frames/rotating/transport.hpp"

#include <algorithm>
#include <array>

#include "frames/rotating/turns.hpp"

namespace bms::detail {
namespace {

/// Gives each step in turn the signed area between its chord and the cubic through four samples.
class ArcAreas {
 public:
  ArcAreas(std::span<const Eigen::Vector3d> axes, std::span<const double> times)
      : v_(axes), t_(times) {
    if (t_.size() < 4) return;
    for (std::size_t last = 1; last < 4; ++last) take(last);
  }

  // With s from 0 to 1, the cubic is V + s chord + s (s - 1) (bend + (s - 1/2) skew).
  [[gnu::always_inline]] double of_step(std::size_t i) {
    if (t_.size() < 4) return 0;
    if (i > 1 && i + 2 < t_.size()) take(i + 2);
    const std::size_t first = std::clamp<std::size_t>(i, 1, t_.size() - 3) - 1;
    const double step = t_[i + 1] - t_[i];
    const double offset = 1.5 * (t_[i] + t_[i + 1]) - t_[first + 1] - t_[first + 2] - t_[first + 3];
    const Eigen::Vector3d bend = step * step * (second_ + offset * third_);
    const Eigen::Vector3d skew = step * step * step * third_;
    // So sharp a curve is none that the samples resolve.
    if (!(bend.squaredNorm() + skew.squaredNorm() < 1)) return 0;
    return (v_[i + 1] - v_[i] - 0.1 * skew).cross(bend).dot(v_[i] + v_[i + 1]) * (1.0 / 12);
  }

 private:
  /// Updates the divided differences to those that end at this sample.
  [[gnu::always_inline]] void take(std::size_t last) {
    const auto over = [&](std::size_t order) {
      return 1 / (t_[last] - t_[last - std::min(order, last)]);
    };
    const Eigen::Vector3d first = (v_[last] - v_[last - 1]) * over(1);
    const Eigen::Vector3d second = (first - first_) * over(2);
    third_ = (second - second_) * over(3);
    second_ = second;
    first_ = first;
  }

  std::span<const Eigen::Vector3d> v_;
  std::span<const double> t_;
  Eigen::Vector3d first_ = Eigen::Vector3d::Zero();
  Eigen::Vector3d second_ = Eigen::Vector3d::Zero();
  Eigen::Vector3d third_ = Eigen::Vector3d::Zero();
};

/// (1 + a.b + a x b)(1 + a area / 2), normalised.
SpatialRotor transport_step(const Eigen::Vector3d& a, const Eigen::Vector3d& b, double area) {
  const double scalar = 1 + a.dot(b);
  if (scalar < 1) return shortest_turn(a, b);
  const Eigen::Vector3d axis = a.cross(b) + area / 2 * (a + b);
  return quaternion(scalar, axis.x(), axis.y(), axis.z()) *
         (1 / std::sqrt(scalar * scalar + axis.squaredNorm()));
}

}  // namespace

std::vector<SpatialRotor> transported_frame(std::span<const Eigen::Vector3d> axes,
                                            std::span<const double> times) {
  std::vector<SpatialRotor> rotors(axes.size());
  SpatialRotor rotor = rotors[0] = shortest_turn(Eigen::Vector3d::UnitZ(), axes[0]);
  ArcAreas arcs(axes, times);
  // Short loops, one after another, let the processor overlap the divisions of several steps.
  std::array<double, 256> areas{};
  for (std::size_t first = 1; first < axes.size(); first += areas.size()) {
    const std::size_t end = std::min(first + areas.size(), axes.size());
    for (std::size_t i = first; i < end; ++i) areas[i - first] = arcs.of_step(i - 1);
    for (std::size_t i = first; i < end; ++i) {
      rotors[i] = transport_step(axes[i - 1], axes[i], areas[i - first]);
    }
    for (std::size_t i = first; i < end; ++i) rotors[i] = rotor = rotors[i] * rotor;
    rotor = normalized(rotor);
  }
  return rotors;
}

}  // namespace bms::detail
