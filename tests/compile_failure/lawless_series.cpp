// Expected: this series is not known to be one field
#include <bms/transform.hpp>

void see(const bms::Waveform<bms::Strain>& h) { dot(h) | bms::BmsElement(); }
