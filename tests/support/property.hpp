// Seeded RapidCheck properties inside doctest cases. RapidCheck is slow to compile, so each layer
// keeps its properties in one file.
#pragma once

#include <doctest/doctest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdint>
#include <sstream>
#include <utility>

namespace bms::testing {

/// Doubles spread evenly over [low, high], whatever the size. They shrink towards the middle.
inline rc::Gen<double> between(double low, double high) {
  constexpr std::int64_t steps = std::int64_t{1} << 52;
  const auto step = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::int64_t>());
  return rc::gen::map(step, [=](std::int64_t n) {
    return (low + high) / 2 + (high - low) / 2 * (static_cast<double>(n % steps) / steps);
  });
}

/// Runs `property`, which draws with `*between(a, b)` and checks with RC_ASSERT, on the same cases
/// every time. A failure is reported to doctest with its shrunken counterexample.
template <class Property>
void check_property(Property&& property, int cases = 100) {
  rc::detail::TestParams parameters;
  parameters.seed = 150900862;
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter silent;
  const auto result = rc::detail::checkTestable(std::forward<Property>(property),
                                                rc::detail::TestMetadata{}, parameters, silent);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  CHECK_MESSAGE(result.template is<rc::detail::SuccessResult>(), message.str());
}

}  // namespace bms::testing
