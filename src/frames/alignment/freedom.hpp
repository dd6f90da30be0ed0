// The coordinates of a generator that an alignment may change.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "frames/alignment/residuals.hpp"

namespace bms::detail {

/// The places of the time translation and the first space translation among the coordinates.
inline constexpr Index time_coordinate = 6;
inline constexpr Index space_coordinate = 7;

struct Freedom {
  /// Those of the subgroup, with the supertranslations above the distance's highest l held.
  Freedom(const AlignmentOptions& options, int distance_ell_max);

  Index size() const { return time_coordinate + mode_count(0, ell_max); }

  /// All coordinates, from the free ones.
  Eigen::VectorXd spread(const Eigen::VectorXd& free) const;

  /// Holds each coordinate that adds too little to what the compared modes see. `sensitivity` and
  /// `least_scales` are for the coordinates that are free now.
  void hold_unseen(const Sensitivity& sensitivity, const Eigen::VectorXd& least_scales,
                   double least_visibility);

  /// The generator of each coordinate that is held.
  std::vector<BmsGenerator> held_generators() const;

  int ell_max = 0;
  std::vector<Index> coordinates;
  std::vector<Index> held;
};

}  // namespace bms::detail
