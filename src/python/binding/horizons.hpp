// The tracks of a binary, which files give and the fit of a drift takes.
#pragma once

#include "arrays.hpp"
#include "bms/frames/horizons.hpp"
#include "records.hpp"

namespace bms::python {

const char* describe(auto& visit, Horizon& horizon) {
  visit("times", horizon.times);
  visit("christodoulou_masses", horizon.christodoulou_masses);
  visit("centers", horizon.centers);
  visit("areal_masses", horizon.areal_masses);
  visit("spins", horizon.spins);
  visit("dimensionless_spins", horizon.dimensionless_spins);
  return "Horizon";
}

const char* describe(auto& visit, Horizons& horizons) {
  visit("a", horizons.a);
  visit("b", horizons.b);
  visit("c", horizons.c);
  return "Horizons";
}

const char* describe(auto& visit, SimulationMetadata& metadata) {
  visit("reference_time", metadata.reference_time);
  visit("reference_mass1", metadata.reference_mass1);
  visit("reference_mass2", metadata.reference_mass2);
  visit("common_horizon_time", metadata.common_horizon_time);
  visit("remnant_mass", metadata.remnant_mass);
  return "SimulationMetadata";
}

}  // namespace bms::python
