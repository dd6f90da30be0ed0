// Charges, fluxes, memory, the Bianchi identities and exact solutions.
#pragma once

#include "bms/charges/bianchi.hpp"
#include "bms/charges/charges.hpp"
#include "bms/charges/fluxes.hpp"
#include "bms/charges/memory.hpp"
