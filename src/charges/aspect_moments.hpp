// From an aspect, which is a function on the sphere, to the vector of charges that it holds.
#pragma once

#include <Eigen/Core>
#include <cmath>
#include <numbers>
#include <vector>

#include "bms/sphere/eth.hpp"
#include "bms/waveform/time_series.hpp"

namespace bms::detail::charges {

/// The mean over the sphere of real(aspect) (1, n), at each time.
template <SpinWeighted F>
std::vector<Eigen::Vector4d> four_moments(const F& aspect) {
  const TimeSeries<0> a = band_limit(aspect, 1);
  std::vector<Eigen::Vector4d> moments(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    moments[i] = {a(i, 0, 0).real(), (a(i, 1, -1) - a(i, 1, 1)).real() / std::sqrt(6.0),
                  (a(i, 1, -1) + a(i, 1, 1)).imag() / std::sqrt(6.0),
                  a(i, 1, 0).real() / std::sqrt(3.0)};
    moments[i] *= std::numbers::inv_sqrtpi / 2;
  }
  return moments;
}

/// The mean of real(aspect) n.
template <SpinWeighted F>
std::vector<Eigen::Vector3d> dipole(const F& aspect) {
  std::vector<Eigen::Vector3d> moments;
  for (const Eigen::Vector4d& four : four_moments(aspect)) moments.emplace_back(four.tail<3>());
  return moments;
}

// An aspect of spin weight 1 is a vector field. Its curl holds the charges of rotations, and its
// divergence those of boosts.

template <SpinWeighted F>
std::vector<Eigen::Vector3d> rotation_moments(const F& aspect) {
  return dipole(imag(ethbar(aspect)));
}

template <SpinWeighted F>
std::vector<Eigen::Vector3d> boost_moments(const F& aspect) {
  return dipole(ethbar(aspect));
}

}  // namespace bms::detail::charges
