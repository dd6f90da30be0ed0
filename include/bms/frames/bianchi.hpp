#include "bms/charges/bianchi.hpp"
