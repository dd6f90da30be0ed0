// Expected: go back with to_inertial_frame(data) first
#include <bms/charges/fluxes.hpp>
#include <bms/frames/rotating.hpp>

void radiate(const bms::Rotating<bms::Waveform<bms::Strain>>& h) { bms::energy_flux(h); }
