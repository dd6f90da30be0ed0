#include <doctest/doctest.h>

#include <type_traits>
#include <utility>
#include <vector>

#include "bms/algebra.hpp"
#include "support/multivectors.hpp"

namespace {

using namespace bms;
using testing::arbitrary, testing::arbitrary_rotor, testing::gap;

RotorArray rotor_row(int count, int seed = 0) {
  std::vector<Rotor> rotors;
  rotors.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) rotors.push_back(arbitrary_rotor(seed + i));
  return RotorArray(rotors);
}

// Everything that these formulas mention is gone by the time they are evaluated.
[[gnu::noinline]] auto formula_in_locals(int seed) {
  const Rotor local = arbitrary_rotor(seed);
  const double scale = seed;
  return scale * local * ~arbitrary_rotor(seed + 1) + 1.0;
}

[[gnu::noinline]] auto formula_in_local_arrays(int count) {
  const RotorArray local = rotor_row(count);
  return local * ~rotor_row(count, 50);
}

}  // namespace

TEST_CASE("a formula in arrays gives each element its own value, at every length") {
  const Rotor single = arbitrary_rotor(99);
  for (const int count : {0, 1, 2, 7, 8, 19}) {
    const RotorArray a = rotor_row(count);
    const FourVectorArray images = sandwich(single * a, basis::t) / 2 - basis::x;
    REQUIRE(images.shape() == a.shape());
    for (int i = 0; i < count; ++i) {
      CHECK(gap(images(i), sandwich(single * arbitrary_rotor(i), basis::t) / 2 - basis::x) < 1e-13);
    }
  }
}

TEST_CASE("a column and a row of angles broadcast to the rotors of a grid") {
  const xt::xtensor<double, 2> theta{{0.1}, {0.9}, {2.5}};
  const xt::xtensor<double, 1> phi{0.0, 1.0, 2.0, 3.0, 4.0};
  const SpatialRotorArray grid =
      exp(scalar_array(phi / 2) * basis::yx) * exp(scalar_array(theta / 2) * basis::xz);
  REQUIRE(grid.shape() == std::vector<std::size_t>{3, 5});
  for (int j = 0; j < 3; ++j) {
    for (int k = 0; k < 5; ++k)
      CHECK(gap(grid(j, k), spherical_rotor(theta(j, 0), phi(k))) < 1e-15);
  }
}

TEST_CASE("broadcasting agrees with xtensor's at any rank") {
  using Shape = std::vector<std::size_t>;
  const auto numbered = [](const Shape& shape, double first) {
    xt::xarray<double> numbers(shape);
    for (double& number : numbers) number = first++;
    return numbers;
  };
  for (const auto& [left, right] : std::vector<std::pair<Shape, Shape>>{
           {{2, 1, 5}, {3, 1}}, {{2, 3, 1}, {4, 1, 1, 9}}, {{}, {3}}, {{}, {}}, {{0, 1}, {3}}}) {
    const xt::xarray<double> a = numbered(left, 1);
    const xt::xarray<double> b = numbered(right, 100);
    const xt::xarray<double> expected = a * b;
    const xt::xarray<double> product = evaluate(scalar_array(a) * scalar_array(b))[basis::scalar];
    CHECK(product == expected);
  }
}

TEST_CASE("an array may be assigned a formula that contains it") {
  RotorArray a = rotor_row(5);
  const double* const memory = a.data(basis::scalar);
  a = a * a;
  CHECK(a.data(basis::scalar) == memory);
  a = a * RotorArray({2, 1}, basis::yx);
  CHECK(gap(a(1, 4), arbitrary_rotor(4) * arbitrary_rotor(4) * basis::yx) < 1e-14);
}

TEST_CASE("functions act on each element") {
  const RotorArray a = rotor_row(3);
  const RotorArray inverses = inverse(2 * a);
  const MultivectorArray norms = norm(3 * a);
  const RotorArray halfway = interpolate(Rotor{1.0}, a, 0.5);
  for (int i = 0; i < 3; ++i) {
    CHECK(gap(inverses(i), ~a(i) / 2) < 1e-14);
    CHECK(gap(norms(i), 3) < 1e-14);
    CHECK(gap(halfway(i) * halfway(i), (a(i)[basis::scalar] < 0 ? -1 : 1) * a(i)) < 1e-14);
  }
}

TEST_CASE("an assignment that throws leaves the array as it was") {
  RotorArray a = 2 * rotor_row(9);
  a.set({8}, 0);
  CHECK_THROWS_AS(a = normalized(a), InvalidArgument);
  CHECK(a(0) == 2 * arbitrary_rotor(0));
  a.set({8}, 1);
  a = normalized(a);
  CHECK(gap(a(0), arbitrary_rotor(0)) < 1e-14);
}

TEST_CASE("arrays of different precision mix") {
  const MultivectorArray<BladeSet::even, float> narrow = rotor_row(5);
  const MultivectorArray<BladeSet::even, long double> wide = narrow;
  const RotorArray back = narrow + Rotor{};
  CHECK(gap(back(3), arbitrary_rotor(3)) < 1e-6);
  CHECK(wide(3) == back(3));
}

TEST_CASE("components are read and set as xtensor arrays, and copies are independent") {
  FourVectorArray a({2, 2});
  const FourVectorArray before = a;
  a.set(basis::t, 1);
  a.set(basis::x, {5, 6});
  a.set(basis::y, {{1, 2}, {3, 4}});
  a.set(basis::z, a[basis::x] * a[basis::y]);
  CHECK(a(1, 0) == FourVector{1, 5, 3, 15});
  CHECK_THROWS_AS(a.set(basis::x, xt::ones<double>({3, 2, 2})), InvalidArgument);
  static_assert(std::is_const_v<decltype(a[basis::x])>);
  CHECK(before(1, 0) == 0);
  CHECK(before[basis::y](1, 0) == 0);
}

TEST_CASE("bad shapes and indices are refused") {
  const RotorArray a({2, 3});
  CHECK_THROWS_WITH_AS(RotorArray(a * RotorArray({2})),
                       "cannot broadcast arrays of the shapes (2, 3) and (2): "
                       "from the last axis on, extents must be equal or 1",
                       InvalidArgument);
  CHECK_THROWS_AS(a(2, 0), InvalidArgument);
  CHECK_THROWS_AS(a(0, -1), InvalidArgument);
  CHECK_THROWS_AS(a(0), InvalidArgument);
  CHECK_THROWS_AS(RotorArray({1U << 20, 1U << 20}), LimitExceeded);
}

TEST_CASE("a formula outlives the values, temporaries and arrays that it was built from") {
  const auto first = formula_in_locals(2);
  const auto second = formula_in_locals(5);
  CHECK(gap(first, 2 * arbitrary_rotor(2) * ~arbitrary_rotor(3) + 1) < 1e-14);
  CHECK(gap(second, 5 * arbitrary_rotor(5) * ~arbitrary_rotor(6) + 1) < 1e-14);

  const auto formula = formula_in_local_arrays(5);
  const RotorArray overwrites_freed_memory({5}, 7.0);
  CHECK(gap(evaluate(formula)(4), arbitrary_rotor(4) * ~arbitrary_rotor(54)) < 1e-14);
}

TEST_CASE("a formula copies single values, and reads arrays when it is evaluated") {
  Rotor single = 2.0;
  RotorArray array({1}, 3.0);
  const auto formula = single * array;
  single = 5.0;
  array.set({0}, 7.0);
  CHECK(evaluate(formula)(0) == 14);
}

TEST_CASE("assigning a temporary of the same shape keeps views and formulas attached") {
  RotorArray a({3}, 2.0);
  const auto view = a[basis::scalar];
  const auto formula = a + 1;
  const double* const memory = a.data(basis::scalar);
  a = evaluate(a * a);
  CHECK(view(2) == 4);
  CHECK(formula[basis::scalar](2) == 5);
  CHECK(a.data(basis::scalar) == memory);

  RotorArray b({3}, 9.0);
  std::swap(a, b);
  CHECK(a(0) == 9);
  CHECK(b(0) == 4);
}

TEST_CASE("a view keeps its numbers when the array ends or changes shape") {
  const auto of_local = [] {
    const RotorArray local({3}, 2.0);
    return local[basis::scalar];
  }();
  RotorArray a({3}, 5.0);
  const auto before = a[basis::scalar];
  a = RotorArray({4}, 6.0);
  const RotorArray overwrites_freed_memory({3}, 7.0);
  CHECK(of_local(1) == 2);
  CHECK(before(1) == 5);
  static_assert(!std::is_reference_v<decltype(RotorArray().shape())>);
  static_assert(!std::is_reference_v<decltype(Rotor()[basis::scalar])>);
}

TEST_CASE("functions of scalars give the masses and rapidities of an array of momenta") {
  const FourVectorArray p(std::vector<FourVector>{{5, 3, 0, 0}, {13, 0, 5, 0}, {1, 0, 0, 0}});
  const auto mass = evaluate(sqrt(-norm_squared(p)));
  CHECK(mass[basis::scalar] == xt::xarray<double>{4, 12, 1});
  const auto rapidity = evaluate(acosh(-scalar_product(p, basis::t) / mass));
  CHECK(gap(rapidity(0), std::log(2.0)) < 1e-15);
  CHECK(gap(tanh(rapidity(0)), 0.6) < 1e-15);
  CHECK(gap(log(mass(0)), std::log(4.0)) < 1e-15);
  CHECK(pow(-mass, 3)[basis::scalar](0) == -64);
  CHECK_THROWS_WITH_AS(sqrt(-mass(0)), doctest::Contains("no real value at -4"), InvalidArgument);
}

TEST_CASE("infinite components equal themselves") {
  const FourVector far{HUGE_VAL, 0, 0, 0};
  CHECK(far == FourVector{HUGE_VAL, 0, 0, 0});
}
