#include "bms/waveform/fields.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "bms/core/error.hpp"

namespace bms {

std::span<const FieldInfo> standard_fields() {
  static const std::array fields = {
      field_info<Psi0>(),       field_info<Psi1>(),       field_info<Psi2>(),
      field_info<Psi3>(),       field_info<Psi4>(),       field_info<Shear>(),
      field_info<Strain>(),     field_info<News>(),       field_info<MoreschiSupermomentum>(),
      field_info<Maxwell<0>>(), field_info<Maxwell<1>>(), field_info<Maxwell<2>>()};
  return fields;
}

FieldInfo field_named(std::string_view name) {
  std::string lower(name);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (lower == "shear") return field_info<Shear>();
  if (lower == "h") return field_info<Strain>();
  if (lower == "hdot") return field_info<News>();
  if (lower == "psim") return field_info<MoreschiSupermomentum>();
  for (const FieldInfo& field : standard_fields()) {
    if (field.name == lower) return field;
  }
  detail::fail<InvalidArgument>("there is no field named '", name, "'; the fields are ",
                                detail::separated(standard_fields(), ", ", &FieldInfo::name));
}

}  // namespace bms
