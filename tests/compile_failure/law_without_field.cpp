// Expected: this field's law needs other fields: transform a Bundle that holds them too
#include <bms/transform.hpp>

void alone(const bms::Waveform<bms::Psi2>& psi2, const bms::BmsElement& g) { transform(psi2, g); }
