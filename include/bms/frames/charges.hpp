#include "bms/charges/charges.hpp"
