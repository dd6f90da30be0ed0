// Expected: exp takes a bivector or another even multivector
#include <bms/algebra/rotor.hpp>

const auto rotor = bms::exp(0.5 * bms::basis::x);
