#include "bms/waveform/convention.hpp"

#include <algorithm>
#include <cmath>

#include "bms/sphere/mode_index.hpp"

namespace bms {

std::string_view to_string(Convention convention) {
  return convention == Convention::sxs ? "sxs" : "moreschi_boyle";
}

bool detail::is_weyl_scalar(const FieldInfo& field) {
  const auto weyl = standard_fields().first(5);
  return std::find(weyl.begin(), weyl.end(), field) != weyl.end();
}

double conversion_factor(const FieldInfo& field, Convention from, Convention to) {
  if (from == to || !detail::is_weyl_scalar(field)) return 1.0;
  const int power = from == Convention::sxs ? field.spin_weight : -field.spin_weight;
  return detail::parity(power) * std::sqrt(std::ldexp(1.0, power));
}

}  // namespace bms
