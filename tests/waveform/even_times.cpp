#include "bms/waveform/even_times.hpp"

#include <doctest/doctest.h>

#include <limits>

#include "bms/core/error.hpp"

namespace bms::testing {
namespace {

TEST_CASE("even times are the multiples of the step, and never leave their range") {
  CHECK(bms::even_times({-1.2, 1.0}, 0.5) == std::vector{-1.0, -0.5, 0.0, 0.5, 1.0});
  CHECK(bms::even_times({-0.3, 0.3}, 0.1) == std::vector{-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3});
}

TEST_CASE("a step that gives no times, or too many, is refused at once") {
  CHECK_THROWS_AS(bms::even_times({0.1, 0.9}, 1), InsufficientData);
  CHECK_THROWS_AS(bms::even_times({1, 0}, 0.1), InsufficientData);
  CHECK_THROWS_AS(bms::even_times({0, 1}, 1e-9), LimitExceeded);
  CHECK_THROWS_AS(bms::even_times({1, 2}, 1e-320), LimitExceeded);
  CHECK_THROWS_AS(bms::even_times({1e15, 1e15 + 1}, 0.01), InvalidArgument);
  for (const double step : {0.0, -1.0, std::numeric_limits<double>::quiet_NaN()}) {
    CHECK_THROWS_AS(bms::even_times({0, 1}, step), InvalidArgument);
  }
}

}  // namespace
}  // namespace bms::testing
