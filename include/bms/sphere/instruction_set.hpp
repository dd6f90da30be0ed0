#include "bms/core/instruction_set.hpp"
