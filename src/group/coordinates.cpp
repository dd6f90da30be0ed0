#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/group/generator.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "group/lorentz_action.hpp"

namespace bms {
namespace {

constexpr Eigen::Index lorentz_count = 6;

Eigen::Index coordinate_index(int ell, int m) { return lorentz_count + mode_index(0, ell, m); }

/// The mode (l, m >= 0) of a real function is this times (cosine - i sine), in terms of the
/// coefficients of the real harmonics of mean square 1.
double mode_per_coordinate(int m) { return std::sqrt((m == 0 ? 4 : 2) * std::numbers::pi); }

}  // namespace

Eigen::VectorXd to_coordinates(const BmsGenerator& generator, int ell_max) {
  const Modes<0> alpha = band_limit(detail::checked_generator(generator).supertranslation, ell_max);
  const Translation shift = translation_part(alpha);
  Eigen::VectorXd result(lorentz_count + mode_count(0, ell_max));
  result.head<7>() << generator.rotation, generator.boost, shift.dt();
  if (ell_max >= 1) result.segment<3>(7) = shift.dx();
  for (int ell = 2; ell <= ell_max; ++ell) {
    for (int m = 0; m <= ell; ++m) {
      const Complex pair = alpha(ell, m) / mode_per_coordinate(m);
      result[coordinate_index(ell, -m)] = -pair.imag();
      result[coordinate_index(ell, m)] = pair.real();
    }
  }
  return result;
}

BmsGenerator from_coordinates(const Eigen::Ref<const Eigen::VectorXd>& coordinates) {
  const Eigen::Index count = std::max<Eigen::Index>(coordinates.size() - lorentz_count, 1);
  const int ell_max = static_cast<int>(std::lround(std::sqrt(static_cast<double>(count)))) - 1;
  if (coordinates.size() != lorentz_count + mode_count(0, ell_max)) {
    detail::fail<InvalidArgument>("a generator has 6 + (ell_max + 1)^2 coordinates, not ",
                                  coordinates.size());
  }
  if (!coordinates.allFinite()) {
    detail::fail<InvalidArgument>("a generator's coordinates must be finite");
  }
  Eigen::Vector3d dx = Eigen::Vector3d::Zero();
  if (ell_max >= 1) dx = coordinates.segment<3>(7);
  Modes<0> alpha = band_limit(Translation(coordinates[6], dx).modes(), ell_max);
  for (int ell = 2; ell <= ell_max; ++ell) {
    for (int m = 0; m <= ell; ++m) {
      const Complex pair(coordinates[coordinate_index(ell, m)],
                         m == 0 ? 0 : -coordinates[coordinate_index(ell, -m)]);
      set_real_mode(alpha, ell, m, mode_per_coordinate(m) * pair);
    }
  }
  return {alpha, coordinates.head<3>(), coordinates.segment<3>(3)};
}

std::vector<BmsGenerator> generator_basis(int ell_max) {
  if (ell_max > basis_ell_limit) {
    detail::fail<LimitExceeded>("a basis of generators up to l = ", ell_max,
                                " is past the limit of ", basis_ell_limit);
  }
  const Eigen::Index count = lorentz_count + mode_count(0, detail::checked_ell_max(0, ell_max));
  std::vector<BmsGenerator> generators;
  generators.reserve(detail::to_size(count));
  for (Eigen::Index i = 0; i < count; ++i) {
    generators.push_back(from_coordinates(Eigen::VectorXd::Unit(count, i)));
  }
  return generators;
}

}  // namespace bms
