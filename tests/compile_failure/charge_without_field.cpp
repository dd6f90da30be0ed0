// Expected: this charge needs a bundle that holds Psi2
#include <bms/charges/charges.hpp>

auto momentum(const bms::Bundle<bms::Psi4, bms::Shear>& data) { return bms::four_momentum(data); }
