// Bondi data of a spinning mass that radiates in all modes up to l = 3.
#pragma once

#include <vector>

#include "bms/charges/bianchi.hpp"
#include "support/fields.hpp"

namespace bms::testing {

/// The shear at u = 0. Each mode turns at `frequency_of(l, m)`.
inline Modes<2> radiating_shear() { return 0.02 * random_field<2>(3, 11); }

inline BondiData radiating(const std::vector<double>& times) {
  const BondiInitialValues initial{.psi0 = 0.1 * random_field<2>(2, 12),
                                   .psi1 = 0.3 * random_field<1>(2, 13),
                                   .psi2 = 0.05 * random_field<0>(2, 14) - 1};
  return bondi_data(oscillating(radiating_shear(), times), initial, {}, 7);
}

}  // namespace bms::testing
