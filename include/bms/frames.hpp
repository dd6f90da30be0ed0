// Charges, and the choice of a frame.
#pragma once

#include "bms/frames/alignment.hpp"
#include "bms/frames/bianchi.hpp"
#include "bms/frames/charges.hpp"
#include "bms/frames/drift.hpp"
#include "bms/frames/fluxes.hpp"
#include "bms/frames/lie_derivative.hpp"
#include "bms/frames/recenter.hpp"
#include "bms/frames/superrest.hpp"
