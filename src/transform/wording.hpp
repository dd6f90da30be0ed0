// How estimates appear in messages.
#pragma once

#include <iomanip>
#include <string>

#include "bms/core/error.hpp"

namespace bms::detail {

/// Two significant digits, which is all that an estimate has.
inline std::string roughly(double value) { return text(std::setprecision(2), value); }

}  // namespace bms::detail
