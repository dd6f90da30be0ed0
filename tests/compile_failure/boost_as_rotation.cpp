// Expected: a rotation needs a spatial rotor, with no blades but 1, zy, xz and yx
#include <bms/group/basic_elements.hpp>

auto turn() { return bms::rotation(exp(0.05 * bms::basis::tx)); }
