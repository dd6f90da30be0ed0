// Expected: cannot add fields of different spin weight
#include <bms/sphere/eth.hpp>

void add(const bms::Modes<0>& alpha, const bms::Modes<2>& shear) { alpha + shear; }
