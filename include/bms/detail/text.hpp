#include "bms/core/text.hpp"
