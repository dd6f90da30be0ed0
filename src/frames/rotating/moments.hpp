// What the moments of a field say at each time: how fast it turns, and about which axis.
#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <vector>

#include "bms/frames/mode_rows.hpp"

namespace bms::detail {

/// How far the field fixes its angular velocity.
enum class Determined : std::uint8_t { no, partly, fully };

struct TurningRates {
  std::vector<Eigen::Vector3d> omega;
  std::vector<Determined> determined;
  std::vector<double> power;  ///< The trace of A.
};

/// omega = -A^-1 b, by the pseudo-inverse.
TurningRates turning_rates(const ModeRows& field, int spline_degree, int threads);

/// Where omega is not fully determined.
std::vector<RowRange> undetermined_rows(const TurningRates& rates);

struct DominantAxes {
  /// The unit eigenvector of A with the largest eigenvalue, of either sign; any, if `gap` is zero.
  std::vector<Eigen::Vector3d> axis;
  /// The distance to the next eigenvalue, over the largest.
  std::vector<double> gap;
  std::vector<double> power;  ///< The trace of A.
};

DominantAxes dominant_axes(const ModeRows& field, int threads);

/// How much the field turns over some rows, from a sample of them. Rounding counts as zero.
struct Circulation {
  double about_axis;  ///< The integral of V.A omega: positive if it turns anticlockwise about V.
  double total;       ///< That of the length of A omega.
};

Circulation circulation(const ModeRows& field, RowRange rows,
                        std::span<const Eigen::Vector3d> axes);

}  // namespace bms::detail
