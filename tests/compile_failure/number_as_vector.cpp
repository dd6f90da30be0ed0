// Expected: this assignment would drop blades: a number needs a type with a scalar part
#include <bms/algebra/rotor.hpp>

const bms::FourVector vector = 1.0;
