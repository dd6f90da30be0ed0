// Expected: go back with to_inertial_frame(data) first
#include <bms/frames/rotating.hpp>

void see(const bms::Rotating<bms::Waveform<bms::Strain>>& h, const bms::BmsElement& g) { h | g; }
