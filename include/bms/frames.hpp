// The choice of a frame, and the charges that it builds on.
#pragma once

#include "bms/charges.hpp"
#include "bms/frames/alignment.hpp"
#include "bms/frames/center_of_mass.hpp"
#include "bms/frames/drift.hpp"
#include "bms/frames/hybrid.hpp"
#include "bms/frames/lie_derivative.hpp"
#include "bms/frames/mismatch.hpp"
#include "bms/frames/misuse.hpp"
#include "bms/frames/recenter.hpp"
#include "bms/frames/rotating_frames.hpp"
#include "bms/frames/superrest.hpp"
