// The whole library, except for files: those are in <bms/io.hpp>.
#pragma once

#include "bms/algebra.hpp"
#include "bms/charges.hpp"
#include "bms/core.hpp"
#include "bms/extraction.hpp"
#include "bms/frames.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
