#include "bms/group/comparison.hpp"

#include <cmath>

#include "bms/core/error.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/group/total_supertranslation.hpp"

namespace bms {

double distance(const BmsElement& g) {
  using namespace basis;
  const auto [kick, turn] = split_boost_rotation(g.lorentz_rotor());
  const double angle =
      2 * std::atan2(std::hypot(turn[zy], turn[xz], turn[yx]), std::abs(turn[scalar]));
  const double rapidity = 2 * std::asinh(std::hypot(kick[tx], kick[ty], kick[tz]));
  const auto [mean, the_rest] = total_supertranslation(g, 0);
  return std::hypot(angle, rapidity, std::hypot(detail::root_mean_square(mean), the_rest));
}

double distance(const BmsElement& a, const BmsElement& b) { return distance(inverse(a) * b); }

bool approximately_equal(const BmsElement& a, const BmsElement& b, double tolerance) {
  if (!(tolerance >= 0)) {
    detail::fail<InvalidArgument>("the tolerance must be zero or more, not ", tolerance);
  }
  return distance(a, b) <= tolerance;
}

}  // namespace bms
