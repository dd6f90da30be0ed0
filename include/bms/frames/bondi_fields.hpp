#include "bms/charges/bondi_fields.hpp"
