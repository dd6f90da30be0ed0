#include "bms/core/warnings.hpp"
