#include "bms/core/size.hpp"
