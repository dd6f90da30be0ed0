// Expected: log, sqrt and interpolate take rotors, which have only even blades
#include <bms/algebra/log.hpp>

const auto plane = bms::log(0.5 * bms::basis::x);
