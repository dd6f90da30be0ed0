#include "bms/charges/fluxes.hpp"
