// Spin-weighted functions on the sphere.
#pragma once

#include "bms/core/instruction_set.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "bms/sphere/field_reductions.hpp"
#include "bms/sphere/grid.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/sphere/harmonic_transform.hpp"
#include "bms/sphere/harmonics.hpp"
#include "bms/sphere/modes.hpp"
#include "bms/sphere/pointwise.hpp"
#include "bms/sphere/simple_fields.hpp"
#include "bms/sphere/squared_modulus.hpp"
#include "bms/sphere/wigner.hpp"
