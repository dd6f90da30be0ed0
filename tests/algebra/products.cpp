#include <doctest/doctest.h>

#include <Eigen/Core>
#include <iomanip>
#include <sstream>
#include <string_view>
#include <type_traits>

#include "bms/algebra/inverse.hpp"
#include "support/multivectors.hpp"

namespace {

using namespace bms;
using basis::t, basis::x, basis::y, basis::z;
using testing::arbitrary, testing::gap, testing::General;

/// Majorana's real matrices, a faithful representation that owes nothing to the product tables.
Eigen::Matrix4d majorana(char axis) {
  if (axis == 't') return Eigen::Matrix4d{{0, 0, 0, 1}, {0, 0, 1, 0}, {0, -1, 0, 0}, {-1, 0, 0, 0}};
  if (axis == 'x') return Eigen::Matrix4d{{0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}};
  if (axis == 'y') return Eigen::Vector4d{1, 1, -1, -1}.asDiagonal();
  return Eigen::Matrix4d{{0, 0, 0, 1}, {0, 0, -1, 0}, {0, -1, 0, 0}, {1, 0, 0, 0}};
}

Eigen::Matrix4d majorana(const General& a) {
  Eigen::Matrix4d sum = Eigen::Matrix4d::Zero();
  const double* component = a.components;
  for (const std::string_view name : {"", "t", "x", "y", "z", "zy", "xz", "yx", "tx", "ty", "tz",
                                      "xyz", "tzy", "txz", "tyx", "txyz"}) {
    Eigen::Matrix4d blade = Eigen::Matrix4d::Identity();
    for (const char axis : name) blade *= majorana(axis);
    sum += *component++ * blade;
  }
  return sum;
}

General times(const General& a, const General& b) { return a * b; }

/// The part of a grade that is known only at run time.
General part(const General& a, int k) {
  const General parts[] = {grade<0>(a), grade<1>(a), grade<2>(a), grade<3>(a), grade<4>(a)};
  return k < 0 || k > 4 ? General{} : parts[k];
}

/// The sum over r and s of the part of grade kept(r, s) of <a>_r <b>_s.
General by_grades(const General& a, const General& b, int (*kept)(int, int)) {
  General sum;
  for (int r = 0; r <= 4; ++r) {
    for (int s = 0; s <= 4; ++s) sum += part(times(part(a, r), part(b, s)), kept(r, s));
  }
  return sum;
}

template <class E>
std::string printed(const E& expression) {
  std::ostringstream stream;
  stream << std::setprecision(3) << expression;
  return stream.str();
}

// The signature, the orientations, and that all of this is available at compile time.
static_assert(t * t == -1 && x * x == 1 && y * y == 1 && z * z == 1 && x * y == -(y * x));
static_assert(basis::zy * basis::xz == basis::yx && (y ^ x) == basis::yx);
static_assert((t ^ x ^ y ^ z) == basis::txyz && basis::txyz * basis::txyz == -1);
static_assert(dual(basis::tx) == basis::zy && dual(basis::txyz) == 1);
static_assert(inverse(2 * t) == -t / 2 && norm_squared(3 * x + 5 * t) == -16);
static_assert(sandwich(1 + basis::yx, x) == 2 * y);

// The blades that a result can have are part of its type.
static_assert(decltype(FourVector{} * FourVector{})::blades ==
              (BladeSet::scalar | BladeSet::bivector));
static_assert(decltype(x ^ x)::blades == BladeSet::none);
static_assert(decltype(sandwich(Rotor{}, t))::blades == BladeSet::vector);
static_assert(std::is_same_v<decltype(evaluate(SpatialRotor{} * SpatialRotor{})), SpatialRotor>);
static_assert(sizeof(Rotor) == 8 * sizeof(double) && std::is_trivially_copyable_v<Rotor>);
static_assert(SpatialRotorExpression<decltype(exp(0.1 * basis::yx))>);
static_assert(!SpatialRotorExpression<BoostRotor> && !RotorExpression<FourVector>);

// Basis blades adopt the precision of whatever they meet.
static_assert(std::is_same_v<decltype(evaluate(0.5F * (y ^ x) / 2))::Scalar, float>);
static_assert(std::is_same_v<decltype(evaluate(x + 0.5L * y + 0.5F * z))::Scalar, long double>);

}  // namespace

TEST_CASE("the geometric product is the product of Majorana matrices") {
  for (int i = 0; i < General::size; ++i) {
    for (int j = 0; j < General::size; ++j) {
      General a;
      General b;
      a.components[i] = b.components[j] = 1;
      CHECK(majorana(times(a, b)) == majorana(a) * majorana(b));
    }
  }
}

TEST_CASE("exp of an even multivector is the exponential of its Majorana matrix") {
  const auto error = [](const auto& a) {
    Eigen::Matrix4d term = Eigen::Matrix4d::Identity();
    Eigen::Matrix4d series = term;
    for (int n = 1; n < 40; ++n) series += term *= majorana(General(a)) / n;
    return (majorana(General(exp(a))) - series).norm();
  };
  CHECK(error(arbitrary<BladeSet::bivector>(1)) < 1e-14);
  CHECK(error(arbitrary<BladeSet::even>(2)) < 2e-14);
  CHECK(error(arbitrary<BladeSet::spatial_rotor>(3)) < 1e-14);
  CHECK(error(arbitrary<BladeSet::boost_rotor>(4)) < 1e-14);
  CHECK(error(0.3 * basis::tz + 1.2 * basis::yx) < 1e-14);
  CHECK(error(0.3 * basis::tx + 1.2 * basis::xz) < 1e-14);
}

TEST_CASE("each product keeps the grades of its definition") {
  const General a = arbitrary<BladeSet::all>(1);
  const General b = arbitrary<BladeSet::all>(2);
  CHECK(gap(a ^ b, by_grades(a, b, [](int r, int s) { return r + s; })) < 1e-14);
  CHECK(gap(a | b, by_grades(a, b, [](int r, int s) { return std::abs(r - s); })) < 1e-14);
  CHECK(gap(left_contraction(a, b), by_grades(a, b, [](int r, int s) { return s - r; })) < 1e-14);
  CHECK(gap(right_contraction(a, b), by_grades(a, b, [](int r, int s) { return r - s; })) < 1e-14);
  CHECK(gap(commutator_product(a, b), (times(a, b) - times(b, a)) / 2) < 1e-14);
  CHECK(scalar_product(a, b) == doctest::Approx((majorana(a) * majorana(b)).trace() / 4));
}

TEST_CASE("the involutions act on a product of vectors as their names say") {
  const FourVector u = arbitrary<BladeSet::vector>(1);
  const FourVector v = arbitrary<BladeSet::vector>(2);
  const FourVector w = arbitrary<BladeSet::vector>(3);
  const General a = times(times(1 + u, v), times(1 + w, u));
  CHECK(gap(reverse(a), times(times(u, 1 + w), times(v, 1 + u))) < 1e-14);
  CHECK(gap(grade_involution(a), times(times(1 - u, v), times(1 - w, u))) < 1e-14);
  CHECK(gap(clifford_conjugate(a), times(times(u, 1 - w), times(v, 1 - u))) < 1e-14);
}

TEST_CASE("the sandwich is R a ~R in every grade") {
  const Rotor r = testing::arbitrary_rotor(3);
  const General a = arbitrary<BladeSet::all>(4);
  CHECK(gap(sandwich(r, a), times(times(r, a), ~r)) < 1e-14);
  CHECK(sandwich(x, FourVector{1, 2, 3, 4}) == FourVector{-1, 2, -3, -4});
}

TEST_CASE("blades that the destination does not need are never computed") {
  // A constant expression may not divide by zero, as every blade but t would here.
  constexpr FourVector v{1, 2, 3, 4};
  constexpr auto formula = t * (project<BladeSet::spatial_vector>(v) / 0.0) + t * v;
  constexpr double scalar_part = formula[basis::scalar];
  CHECK(scalar_part == -1);
}

TEST_CASE("components have names, and absent ones read as zero") {
  Rotor r;
  r[basis::ty] = 2;
  r += 3 * (x ^ y);
  r *= 2;
  r -= 1;
  r /= 4;
  CHECK(r == Rotor{-0.25, 0, 0, -1.5, 0, 1, 0, 0});
  CHECK(r[basis::yx] == -1.5);
  CHECK(r[x] == 0);
  CHECK(r != Rotor{});
}

TEST_CASE("norms follow the signature, and division undoes multiplication") {
  CHECK(norm(FourVector{5, 3, 0, 0}) == 4);
  CHECK(norm(t + z) == 0);
  CHECK(gap(normalized(5 * t + 3 * x), 1.25 * t + 0.75 * x) < 1e-15);
  const FourVector v = arbitrary<BladeSet::vector>(5);
  const Rotor r = arbitrary<BladeSet::even>(6);
  CHECK(gap(v * r / r, v) < 1e-14);
  CHECK(gap(2 / v * v, 2) < 1e-14);
}

TEST_CASE("zero divisors have no inverse") {
  CHECK_THROWS_AS(inverse(t + z), InvalidArgument);
  CHECK_THROWS_AS(inverse(1 + x), InvalidArgument);
  CHECK_THROWS_AS(inverse(Rotor{}), InvalidArgument);
  CHECK_THROWS_AS(inverse(1e200 * x), InvalidArgument);
  CHECK_THROWS_AS(inverse(std::nan("") * x), InvalidArgument);
}

TEST_CASE("multivectors print as sums of named blades") {
  CHECK(printed(0.5 - 2 * (y ^ x) + basis::txyz / 3) == "0.5 - 2 yx + 0.333 txyz");
  CHECK(printed(x ^ t) == "-1 tx");
  CHECK(printed(Rotor{}) == "0");
}
