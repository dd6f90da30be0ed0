// The two normalisations of the Weyl scalars. Shear, strain and news are the same in both.
#pragma once

#include <string_view>

#include "bms/waveform/fields.hpp"

namespace bms {

enum class Convention {
  moreschi_boyle,  ///< The paper's, in which the laws and the charges are written.
  sxs,             ///< That of SpEC, SpECTRE and the catalogs' files.
};

/// "moreschi_boyle" or "sxs".
std::string_view to_string(Convention convention);

/// The factor that takes a field from one convention to another:
/// psi_n (Moreschi-Boyle) = (-sqrt 2)^(2-n) Psi_n (SXS). It is 1 for every other field.
double conversion_factor(const FieldInfo& field, Convention from, Convention to);

namespace detail {
bool is_weyl_scalar(const FieldInfo& field);
}

}  // namespace bms
