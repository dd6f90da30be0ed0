// Expected: go back with to_inertial_frame(data) first
#include <bms/frames/rotating.hpp>

void differentiate(const bms::Rotating<bms::Waveform<bms::Strain>>& h) { dot(h); }
