// One sentence for an argument that is no multivector, in place of a list of every candidate.
// Each argument here needs a conversion, so these overloads lose to any other that fits.
#pragma once

#include <iosfwd>
#include <type_traits>

#include "bms/algebra/multivector.hpp"

namespace bms {
namespace detail::clifford {

struct Anything {
  template <class T>
  Anything(const T& /*argument*/) {}
};

struct AnyMultivector {
  template <MultivectorExpression E>
  AnyMultivector(const E& /*argument*/) {}
};

/// The result has no blades, so that the code around the call adds no errors of its own.
template <class Never>
auto refuse_argument() {
  static_assert(!std::is_void_v<Never>,
                "this function takes multivectors: convert with to_four_vector(v), to_rotor(q), "
                "scalar_array(numbers) or number * basis::scalar");
  return Multivector<BladeSet::none, std::conditional_t<std::is_void_v<Never>, double, Never>>{};
}

template <class Never>
auto refuse_operand() {
  static_assert(!std::is_void_v<Never>,
                "a multivector combines with multivectors and, except by ^, with numbers: convert "
                "with to_four_vector(v), to_rotor(q) or scalar_array(numbers)");
  return Multivector<BladeSet::none, std::conditional_t<std::is_void_v<Never>, double, Never>>{};
}

}  // namespace detail::clifford

template <class Never = void>
auto operator+(detail::clifford::AnyMultivector, detail::clifford::Anything) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator+(detail::clifford::Anything, detail::clifford::AnyMultivector) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator-(detail::clifford::AnyMultivector, detail::clifford::Anything) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator-(detail::clifford::Anything, detail::clifford::AnyMultivector) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator*(detail::clifford::AnyMultivector, detail::clifford::Anything) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator*(detail::clifford::Anything, detail::clifford::AnyMultivector) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator/(detail::clifford::AnyMultivector, detail::clifford::Anything) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator/(detail::clifford::Anything, detail::clifford::AnyMultivector) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator^(detail::clifford::AnyMultivector, detail::clifford::Anything) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto operator^(detail::clifford::Anything, detail::clifford::AnyMultivector) {
  return detail::clifford::refuse_operand<Never>();
}

template <class Never = void>
auto sandwich(detail::clifford::Anything, detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto scalar_product(detail::clifford::Anything, detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto left_contraction(detail::clifford::Anything, detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto right_contraction(detail::clifford::Anything, detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto commutator_product(detail::clifford::Anything, detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto reverse(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto grade_involution(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto clifford_conjugate(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto dual(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto norm_squared(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <class Never = void>
auto normalized(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <int... Grades, class Never = void>
auto grade(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <BladeSet Kept, class Never = void>
auto project(detail::clifford::Anything) {
  return detail::clifford::refuse_argument<Never>();
}

template <MultivectorArrayExpression E>
std::ostream& operator<<(std::ostream& stream, const E& /*array*/) {
  static_assert(!E::is_array, "an array of multivectors prints by its elements, as in a(j, k)");
  return stream;
}

}  // namespace bms
