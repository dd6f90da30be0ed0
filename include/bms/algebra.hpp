// The spacetime algebra: multivectors, their expressions, and Lorentz rotors.
#pragma once

#include "bms/algebra/rotor.hpp"
