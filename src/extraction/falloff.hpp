// How each field scales with the radius and with the mass.
#pragma once

#include <algorithm>
#include <optional>

#include "bms/waveform/fields.hpp"

namespace bms::detail {

/// The field falls off as r^-radius, and with that scaled out has the dimension mass^mass.
struct Falloff {
  int radius;
  int mass;
};

/// Empty for a field of the user's own.
inline std::optional<Falloff> falloff_of(const FieldInfo& field) {
  if (field == field_info<Strain>()) return Falloff{1, 1};
  if (field == field_info<News>()) return Falloff{1, 0};
  if (field == field_info<Shear>()) return Falloff{2, 1};
  if (field == field_info<MoreschiSupermomentum>()) return Falloff{3, 1};
  if (std::ranges::count(standard_fields(), field) == 0) return std::nullopt;
  return Falloff{(field.name.starts_with("phi") ? 2 : 3) + field.spin_weight,
                 1 + field.spin_weight};
}

}  // namespace bms::detail
