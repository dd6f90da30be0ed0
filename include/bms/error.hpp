#include "bms/core/error.hpp"
