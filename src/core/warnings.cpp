#include "bms/core/warnings.hpp"

#include <iostream>

void bms::print_warning(const std::string& message) { std::cerr << "warning: " + message + '\n'; }
