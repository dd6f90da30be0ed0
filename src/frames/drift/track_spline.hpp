// A track, and a horizon's mass, between their samples.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "bms/core/size.hpp"
#include "bms/waveform/spline_basis.hpp"

namespace bms::detail {

class TrackSpline {
 public:
  /// Without masses, that component is zero. Throws if there are too few samples for the degree.
  TrackSpline(int degree, std::span<const double> times, std::span<const Eigen::Vector3d> positions,
              std::span<const double> masses = {}) {
    check_spline(degree, times.size());
    basis_.reset(times, degree);
    for (std::size_t i = 0; i < times.size(); ++i) {
      coefficients_.emplace_back(positions[i].x(), positions[i].y());
      coefficients_.emplace_back(positions[i].z(), masses.empty() ? 0 : masses[i]);
    }
    basis_.solve(coefficients_.data(), coefficients_.data(), 2);
  }

  /// (x, y, z, mass)
  Eigen::Vector4d operator()(double time) const {
    const auto [first, weights] = basis_.stencil(time);
    const Complex* row = coefficients_.data() + 2 * first;
    Eigen::Vector4d sum = Eigen::Vector4d::Zero();
    for (int b = 0; b <= basis_.degree(); ++b, row += 2) {
      sum += weights[to_size(b)] *
             Eigen::Vector4d(row[0].real(), row[0].imag(), row[1].real(), row[1].imag());
    }
    return sum;
  }

 private:
  SplineBasis basis_;
  std::vector<Complex> coefficients_;
};

}  // namespace bms::detail
