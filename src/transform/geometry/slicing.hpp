// How the new observer's slices of constant u' cut across the old observer's times.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bms/transform/complete_times.hpp"

namespace bms::detail {

/// The times of the output, and how many of the default ones were dropped at each end.
struct OutputTimes {
  std::vector<double> times;
  std::size_t cut_at_start = 0;
  std::size_t cut_at_end = 0;
};

class Slicing {
 public:
  explicit Slicing(const BmsElement& g);

  const BmsElement& element() const { return element_; }

  /// Whether the element is only a rotation and a time translation.
  bool rigid() const { return rigid_; }
  double speed() const { return speed_; }

  /// The mean of u on a slice, and the inverse of that: eq:u_prime_indexed.
  double old_time(double new_time) const { return gamma_ * new_time + mean_alpha_; }
  double new_time(double old_time) const { return (old_time - mean_alpha_) / gamma_; }

  /// About how far u strays from its mean on a slice: by the supertranslation, by the boost, and
  /// by both. They may partly cancel, so the sum is an upper estimate.
  double alpha_reach() const { return alpha_reach_; }
  double boost_reach(double new_time) const { return gamma_ * speed_ * std::abs(new_time); }
  double reach(double new_time) const { return alpha_reach_ + boost_reach(new_time); }

  /// Half the range of u on a slice, from the samples, so a lower estimate.
  double sampled_reach(double new_time) const;

  /// The largest sampled gradient of u on a slice, over the new observer's sphere.
  double steepest_slope(double new_time) const;

  /// The part of u on a slice that is linear in the old observer's direction.
  Eigen::Vector3d dipole(double new_time) const { return alpha_dipole_ + new_time * boost_dipole_; }

  /// A direction of the old observer about which alpha and the boost are symmetric, to rounding.
  /// None for a rigid element.
  std::optional<Eigen::Vector3d> symmetry_axis() const;

  TimeRange complete_times(std::span<const double> times) const;

  /// A slice that overshoots the data by no more than rounding counts as complete.
  TimeRange with_rounding(TimeRange complete, std::span<const double> times) const;

  /// The default times, cut to `range`, or the `requested` ones, which must all lie in it.
  OutputTimes output_times(std::span<const double> times, TimeRange range,
                           const std::optional<std::vector<double>>& requested) const;

 private:
  /// The largest value over the sphere of sign k (u - alpha).
  double extreme(double u, double sign) const;
  PointMap at_old_point(const SpatialRotor& point) const;

  BmsElement element_;
  Rotor backward_;
  bool rigid_;
  double speed_;
  double gamma_;
  double mean_alpha_ = 0;
  double alpha_reach_ = 0;
  Eigen::Vector3d alpha_dipole_ = Eigen::Vector3d::Zero();
  Eigen::Vector3d boost_dipole_ = Eigen::Vector3d::Zero();
  int rings_ = 1;
  std::vector<PointMap> samples_;  // Ring after ring of the old observer's sphere.
};

}  // namespace bms::detail
