// Expected: a formula takes one field
#include <bms/transform.hpp>

void subtract(const bms::BondiData& data) { norm((data | bms::BmsElement()) - data); }
