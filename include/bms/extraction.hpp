// From a simulation's spheres to null infinity, and from psi4 to the strain.
#pragma once

#include "bms/extraction/extrapolation.hpp"
#include "bms/extraction/integration.hpp"
#include "bms/extraction/sphere_data.hpp"
#include "bms/extraction/surviving_memory.hpp"
