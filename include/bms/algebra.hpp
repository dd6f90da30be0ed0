// The spacetime algebra: multivectors, their expressions, and Lorentz rotors.
#pragma once

#include "bms/algebra/array.hpp"
#include "bms/algebra/complex_parts.hpp"
#include "bms/algebra/inverse.hpp"
#include "bms/algebra/log.hpp"
#include "bms/algebra/matrix.hpp"
#include "bms/algebra/misuse.hpp"
#include "bms/algebra/null_rays.hpp"
#include "bms/algebra/print.hpp"
#include "bms/algebra/rotor.hpp"
#include "bms/algebra/scalar_functions.hpp"
