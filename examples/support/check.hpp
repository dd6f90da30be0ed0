// How an example checks its own result.
#pragma once

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string_view>

namespace bms::examples {

/// Ends the program with a failure unless `error` is within `limit` of zero.
inline void check(std::string_view what, double error, double limit) {
  if (std::abs(error) <= limit) return;
  std::cerr << "wrong result: " << what << " is off by " << error << ", and may be by " << limit
            << '\n';
  std::exit(EXIT_FAILURE);
}

}  // namespace bms::examples
