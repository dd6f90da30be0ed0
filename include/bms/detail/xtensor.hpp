#include "bms/core/xtensor.hpp"
