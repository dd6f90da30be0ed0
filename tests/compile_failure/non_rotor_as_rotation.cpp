// Expected: a rotation needs a spatial rotor, with no blades but 1, zy, xz and yx
#include <bms/group/basic_elements.hpp>

auto turn(const bms::FourVector& axis) { return bms::rotation(axis); }
