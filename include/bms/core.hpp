// What every layer builds on: errors, warnings, storage and the choice of instruction set.
#pragma once

#include "bms/core/error.hpp"
#include "bms/core/instruction_set.hpp"
#include "bms/core/interruption.hpp"
#include "bms/core/storage.hpp"
#include "bms/core/warnings.hpp"
