// Expected: with_weight(f) | g has no highest l: sample it by on_grid(that, grid) first
#include <bms/group.hpp>

auto sum(const bms::Modes<0>& f) { return f + (bms::with_weight<1>(f) | bms::translation(1.0)); }
