#include <doctest/doctest.h>

#include <limits>

#include "bms/algebra/inverse.hpp"
#include "bms/algebra/log.hpp"
#include "support/multivectors.hpp"

#if __has_include(<experimental/simd>) && !defined(__clang__)
#include <experimental/simd>
#define BMS_TEST_STANDARD_SIMD
#endif

namespace {

using namespace bms;
using testing::arbitrary, testing::gap;

/// Uses a product, a sandwich, an inverse, a norm, exp and log.
template <class T>
Multivector<BladeSet::vector, T> assorted(const Multivector<BladeSet::bivector, T>& b) {
  const auto rotor = exp(b / 2);
  return sandwich(sqrt(rotor), 2 * basis::t + basis::x) / norm(3 + b) +
         grade<1>(inverse(rotor) * basis::y);
}

template <class Batch>
void check_two_lanes() {
  const Bivector lanes[] = {arbitrary<BladeSet::bivector>(1), arbitrary<BladeSet::bivector>(2)};
  Multivector<BladeSet::bivector, Batch> batch;
  for (int i = 0; i < Bivector::size; ++i) {
    for (const unsigned lane : {0U, 1U}) batch.components[i][lane] = lanes[lane].components[i];
  }
  const auto result = assorted(batch);
  for (const unsigned lane : {0U, 1U}) {
    const auto& [t, x, y, z] = result.components;
    CHECK(gap(FourVector{t[lane], x[lane], y[lane], z[lane]}, assorted(lanes[lane])) < 1e-14);
  }
}

}  // namespace

TEST_CASE_TEMPLATE("rotors are as accurate as their type of number", T, float, double,
                   long double) {
  const T epsilon = std::numeric_limits<T>::epsilon();
  const T third = T{1} / 3;
  const auto plane = third * basis::yx + third / 2 * basis::tz;
  const auto rotor = exp(plane);
  static_assert(std::is_same_v<typename decltype(rotor)::Scalar, T>);
  const auto image = sandwich(rotor, basis::t + basis::x);
  CHECK(std::abs(image[basis::y] - std::sin(2 * third)) < 4 * epsilon);
  CHECK(std::abs(image[basis::z] - std::sinh(third)) < 4 * epsilon);
  CHECK(gap(evaluate(log(rotor) - plane), 0) < 4 * epsilon);
}

TEST_CASE("each lane of a batch gets the result of a single value") {
  using Builtin [[gnu::vector_size(16)]] = double;
  check_two_lanes<Builtin>();
#ifdef BMS_TEST_STANDARD_SIMD
  check_two_lanes<std::experimental::fixed_size_simd<double, 2>>();
#endif
}
