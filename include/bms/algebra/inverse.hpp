// Norms, inverses and division.
#pragma once

#include "bms/algebra/function.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace detail::clifford {

/// A scalar expression as a plain number, unless it is an array.
template <class E>
constexpr auto number(const E& scalar) {
  if constexpr (E::is_array) {
    return scalar;
  } else {
    return scalar[basis::scalar];
  }
}

struct RootOfSize {
  template <BladeSet Blades, class T>
  Multivector<BladeSet::scalar, T> operator()(const Multivector<Blades, T>& square) const {
    return square_root(modulus(square[basis::scalar]));
  }
};

/// <a ~a>, in which a is stored and evaluated once.
struct NormSquared {
  static constexpr BladeSet blades(BladeSet, BladeSet) { return BladeSet::scalar; }
  static constexpr Needs needs(BladeSet, BladeSet operand, BladeSet) { return {operand, {}}; }

  template <BladeSet Wanted, class T, class A>
  [[gnu::always_inline]] static constexpr Multivector<Wanted, T> apply(const A& a, Nothing) {
    return project<Wanted>(a * ~a);
  }
};

struct RequireDivisor {
  template <class T>
  constexpr auto operator()(const Multivector<BladeSet::scalar, T>& divisor) const {
    if (!is_normal(modulus(divisor[basis::scalar]))) {
      fail<InvalidArgument>("cannot invert a multivector that is zero, null or not finite, ",
                            "or whose norm is out of range");
    }
    return divisor;
  }
};

/// The inverse is ~a / (a ~a). Being its own reverse, a ~a has only the grades 0, 1 and 4. Vectors
/// anticommute with txyz, so changing the sign of the last two gives a factor that makes it real.
template <BladeSet Blades, class T>
[[gnu::always_inline]] constexpr auto invert(const Multivector<Blades, T>& a) {
  const auto square = evaluate(grade<0, 1, 4>(a * ~a));
  if constexpr (is_subset(decltype(square)::blades, BladeSet::scalar)) {
    return evaluate(~a / call<RequireDivisor>(Multivector<BladeSet::scalar, T>(square)));
  } else {
    const auto factor = evaluate(grade<0>(square) - grade<1, 4>(square));
    const auto divisor = call<RequireDivisor>(evaluate(grade<0>(square * factor)));
    return evaluate(~a * (factor / divisor));
  }
}

template <BladeSet In>
struct Inverse {
  static constexpr bool may_throw = true;
  static constexpr BladeSet blades(BladeSet, BladeSet) {
    return decltype(invert(Multivector<In>{}))::blades;
  }
  static constexpr Needs needs(BladeSet, BladeSet, BladeSet) { return {In, {}}; }

  template <BladeSet Wanted, class T>
  [[gnu::always_inline]] static constexpr Multivector<Wanted, T> apply(const Multivector<In, T>& a,
                                                                       Nothing) {
    return recast<Wanted, T>(invert(a));
  }
};

}  // namespace detail::clifford

/// The scalar part of a b, as a number.
template <MultivectorExpression A, MultivectorExpression B>
constexpr auto scalar_product(const A& a, const B& b) {
  return detail::clifford::number(grade<0>(a * b));
}

/// The scalar part of a ~a. It is negative for a timelike vector, and 1 for a rotor.
template <MultivectorExpression A>
constexpr auto norm_squared(const A& a) {
  return detail::clifford::number(detail::clifford::lazy<detail::clifford::NormSquared>(a));
}

/// The square root of the absolute value of `norm_squared`.
template <MultivectorExpression A>
auto norm(const A& a) {
  const auto square = detail::clifford::lazy<detail::clifford::NormSquared>(a);
  return detail::clifford::number(detail::clifford::map<detail::clifford::RootOfSize>(square));
}

/// The inverse of any multivector that has one. Throws InvalidArgument for one that has none.
template <MultivectorExpression A>
constexpr auto inverse(const A& a) {
  if constexpr (A::is_array) {
    return detail::clifford::lazy<detail::clifford::Inverse<A::blades>>(a);
  } else {
    return detail::clifford::invert(evaluate(a));
  }
}

/// a * inverse(b), with the inverse in the precision of the product.
template <class A, MultivectorExpression B>
  requires detail::clifford::Operands<A, B> && (B::blades != BladeSet::scalar)
constexpr auto operator/(const A& a, const B& b) {
  namespace clifford = detail::clifford;
  using T =
      clifford::Common<clifford::Real<typename clifford::Operand<A>::Scalar>, typename B::Scalar>;
  if constexpr (B::is_array || clifford::Batch<T>) {
    return a * inverse(b);
  } else {
    return a * inverse(Multivector<B::blades, clifford::Floating<T>>(b));
  }
}

}  // namespace bms
