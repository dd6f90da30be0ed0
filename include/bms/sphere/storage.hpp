#include "bms/core/storage.hpp"
