// The distance at each time shift, on the lowest modes, with the best turn for that shift.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "frames/alignment/field_pairs.hpp"

namespace bms::detail {

/// One field's lowest modes at even times, with a column for each time, times the root of its
/// weight.
struct CoarseTable {
  int spin_weight;
  int ell_max;
  bool ignores_mean;
  bool flips;
  Eigen::ArrayXd mask;
  Eigen::ArrayXXcd modes;
};
using CoarseTables = std::vector<CoarseTable>;

/// Column j of the target, at the shift of column c, meets column c + j of the moving data. Only
/// every `stride`th is compared.
struct ShiftGrid {
  Index stride;
  Index unshifted;  ///< The column whose shift is zero. It may lie outside the table.
};

struct CoarseTurn {
  double cost;  ///< The squared distance, over the target's squared norm.
  SpatialRotor turn;
};

class ShiftScan {
 public:
  /// Without `follows_axis` the turns are about z. With it, they take the axis about which the
  /// target's pattern turns to that of the moving data in the window at each shift.
  ShiftScan(const CoarseTables& moving, const CoarseTables& target, ShiftGrid grid,
            bool follows_axis);

  /// What a column's cost includes so that, of equal minima, the smaller shift wins.
  double penalty(Index column) const;

  /// The minima over the phase, best first, for the target's own sign and for the opposite one.
  struct Turns {
    std::vector<CoarseTurn> own_sign;
    std::vector<CoarseTurn> opposite_sign;
  };
  Turns turns_at(Index column) const;

 private:
  SpatialRotor frame_about(const Eigen::Vector3d& axis) const;
  Eigen::ArrayXcd products(std::size_t table, Index column, const SpatialRotor& frame) const;

  const CoarseTables& moving_;
  CoarseTables target_;  // The columns that are compared, seen from `target_frame_`.
  ShiftGrid grid_;
  bool follows_axis_;
  Index span_;
  double whole_power_ = 0;
  double power_ = 0;  // Without the means that are ignored.
  std::vector<Eigen::Vector3d> moving_spins_;
  SpatialRotor target_frame_ = 1.0;
};

}  // namespace bms::detail
