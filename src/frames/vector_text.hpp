// A vector in messages and histories.
#pragma once

#include <string>

#include "bms/error.hpp"

namespace bms::detail {

/// As the command line takes it: "0.1,0,-0.2".
std::string vector_text(const auto& vector) {
  return text(vector[0], ',', vector[1], ',', vector[2]);
}

}  // namespace bms::detail
