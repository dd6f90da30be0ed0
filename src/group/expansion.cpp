#include "group/expansion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "bms/sphere/harmonic_transform.hpp"

namespace bms::detail {
namespace {

Truncated<Modes<0>> expand_on(const Grid& grid, const SphereFunction& function, int ell_max) {
  std::vector<Complex> values;
  values.reserve(to_size(grid.size()));
  for (int ring = 0; ring < grid.rings(); ++ring) {
    for (int k = 0; k < grid.ring_size(); ++k)
      values.emplace_back(function.at(grid.rotor(ring, k)));
  }
  const HarmonicTransform transform(grid, 0, ell_max);
  Modes<0> modes(ell_max);
  transform.analyze(values, modes.data());

  // What was lost, point by point: a difference of norms would hide anything below 1e-8.
  std::vector<Complex> kept(values.size());
  transform.synthesize(modes.data(), kept);
  double lost = 0;
  std::size_t point = 0;
  for (int ring = 0; ring < grid.rings(); ++ring) {
    for (int k = 0; k < grid.ring_size(); ++k, ++point) {
      lost += grid.weight(ring) * std::norm(values[point] - kept[point]);
    }
  }
  return {real(modes), std::sqrt(lost / (4 * std::numbers::pi))};
}

}  // namespace

void require_expansion_size(int ell_max) {
  if (ell_max > expansion_ell_limit) {
    fail<LimitExceeded>("cannot expand an element up to l = ", ell_max, ": the limit is ",
                        expansion_ell_limit);
  }
  checked_ell_max(0, ell_max);
}

Truncated<Modes<0>> expand(const SphereFunction& function, int ell_max) {
  int degree = std::min(std::max(function.bandwidth, ell_max) + 3, 2 * ell_limit / 3);
  Truncated<Modes<0>> coarse = expand_on(Grid::gauss_legendre(degree), function, ell_max);
  for (;;) {
    degree = std::min(degree + degree / 2 + 2, ell_limit);
    Truncated<Modes<0>> fine = expand_on(Grid::gauss_legendre(degree), function, ell_max);
    const double change = root_mean_square(fine.value - coarse.value);
    const double doubt = std::abs(fine.truncation_error - coarse.truncation_error);
    const double rounding = 2e-15 * degree * function.scale;
    if (change <= rounding && doubt <= rounding + 1e-6 * fine.truncation_error) return fine;
    if (degree == ell_limit) {
      fine.truncation_error += change + doubt;
      return fine;
    }
    coarse = std::move(fine);
  }
}

double alpha_scale(const BmsElement& g) {
  Rotor before = 1.0;
  double sum = 0;
  for (const BmsFactor& any : g.factors()) {
    std::visit(
        [&]<class Factor>(const Factor& factor) {
          append_rotor(before, factor);
          if constexpr (TimeShift<Factor>) {
            sum += magnification(before) * root_mean_square(factor.modes());
          }
        },
        any);
  }
  return sum;
}

}  // namespace bms::detail
