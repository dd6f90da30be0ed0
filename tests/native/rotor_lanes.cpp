// Compiled for this processor, single rotors are multiplied in its vector registers.
#include <doctest/doctest.h>

#include <algorithm>

#include "bms/algebra/product.hpp"

namespace bms::testing {
namespace {

/// Small integers, so that every product is exact. Only doubles go into the registers.
template <BladeSet Blades, class T>
Multivector<Blades, T> whole_numbers(int seed) {
  Multivector<Blades, T> value;
  for (T& component : value.components) {
    seed = (seed * 75 + 74) % 65537;
    component = static_cast<T>(seed % 201 - 100);
  }
  return value;
}

TEST_CASE("the product and the sandwich in registers equal their sums of terms") {
  constexpr BladeSet even = BladeSet::even, vector = BladeSet::vector;
  for (int seed = 1; seed <= 20; ++seed) {
    const auto r = whole_numbers<even, double>(seed);
    const auto wide_r = whole_numbers<even, long double>(seed);
    CHECK(std::ranges::equal(
        evaluate(r * whole_numbers<even, double>(seed + 50)).components,
        evaluate(wide_r * whole_numbers<even, long double>(seed + 50)).components));
    CHECK(std::ranges::equal(
        evaluate(sandwich(r, whole_numbers<vector, double>(seed + 90))).components,
        evaluate(sandwich(wide_r, whole_numbers<vector, long double>(seed + 90))).components));
  }
}

}  // namespace
}  // namespace bms::testing
