#include "frames/alignment/freedom.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bms/core/error.hpp"

namespace bms::detail {
namespace {

constexpr Index phase_coordinate = 2;

/// Of two coordinates that the distance cannot tell apart, the one of lower rank is fitted: the
/// time and the phase, then the tilts, the translations, the boosts, and the rest by their l.
Index rank_of_coordinate(Index i) {
  if (i == time_coordinate || i == phase_coordinate) return 0;
  if (i < phase_coordinate) return 1;
  if (i < time_coordinate) return 3;
  return i < space_coordinate + 3 ? 2 : i;
}

}  // namespace

Freedom::Freedom(const AlignmentOptions& options, int distance_ell_max) {
  switch (options.subgroup) {
    case Subgroup::time_and_phase:
      coordinates = {phase_coordinate, time_coordinate};
      return;
    case Subgroup::rotations:
      coordinates = {0, 1, phase_coordinate};
      return;
    case Subgroup::time_and_rotations:
      coordinates = {0, 1, phase_coordinate, time_coordinate};
      return;
    case Subgroup::poincare:
    case Subgroup::bms:
      const int asked = options.subgroup == Subgroup::bms ? options.frame_ell_max : 1;
      ell_max = options.least_visibility > 0 ? std::clamp(distance_ell_max, 1, asked) : asked;
      for (Index i = 0; i < time_coordinate + mode_count(0, asked); ++i) {
        (i < size() ? coordinates : held).push_back(i);
      }
      return;
  }
  fail<InvalidArgument>("there is no subgroup numbered ", static_cast<int>(options.subgroup));
}

Eigen::VectorXd Freedom::spread(const Eigen::VectorXd& free) const {
  Eigen::VectorXd all = Eigen::VectorXd::Zero(size());
  for (Index i = 0; i < free.size(); ++i) all[coordinates[to_size(i)]] = free[i];
  return all;
}

// Gram and Schmidt's process, in the inner product of the compared modes, leaves of each coordinate
// the direction that those before it cannot imitate. A direction that changes no mode at all stays
// free, since the steps themselves avoid it.
void Freedom::hold_unseen(const Sensitivity& sensitivity, const Eigen::VectorXd& least_scales,
                          double least_visibility) {
  const Index count = std::ssize(coordinates);
  std::vector<Index> order(coordinates.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](Index i) { return rank_of_coordinate(coordinates[to_size(i)]); });
  std::vector<Eigen::VectorXd> basis;
  for (const Index i : order) {
    Eigen::VectorXd direction = Eigen::VectorXd::Unit(count, i);
    for (const Eigen::VectorXd& earlier : basis) {
      direction -= earlier.dot(sensitivity.compared.lazyProduct(direction)) * earlier;
    }
    const double seen = direction.dot(sensitivity.compared.lazyProduct(direction));
    const double whole = direction.dot(sensitivity.whole.lazyProduct(direction));
    const double rounding =
        1e-10 * std::max(sensitivity.whole(i, i), least_scales[i] * least_scales[i]);
    const Index coordinate = coordinates[to_size(i)];
    if (rank_of_coordinate(coordinate) > 0 && whole > rounding &&
        seen < least_visibility * least_visibility * whole) {
      held.push_back(coordinate);
    } else if (seen > rounding) {
      basis.emplace_back(direction / std::sqrt(seen));
    }
  }
  std::ranges::sort(held);
  std::erase_if(coordinates, [&](Index i) { return std::ranges::binary_search(held, i); });
}

std::vector<BmsGenerator> Freedom::held_generators() const {
  std::vector<BmsGenerator> generators;
  generators.reserve(held.size());
  int ell = ell_max;
  for (const Index i : held) {
    while (i >= time_coordinate + mode_count(0, ell)) ++ell;
    generators.push_back(
        from_coordinates(Eigen::VectorXd::Unit(time_coordinate + mode_count(0, ell), i)));
  }
  return generators;
}

}  // namespace bms::detail
