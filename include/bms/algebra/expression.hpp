// Unevaluated formulas. Demand flows down the tree as a set of blades, and values flow back up, so
// each operand is evaluated once, and only in the blades that reach the destination.
#pragma once

#include <cstddef>
#include <type_traits>

#include "bms/algebra/multivector.hpp"

namespace bms {
namespace detail::clifford {

/// The second operand of an operation that has only one.
struct Nothing {
  using Scalar = int;
  static constexpr BladeSet blades = BladeSet::none;
  static constexpr bool is_array = false;

  template <BladeSet Wanted, class T>
  [[gnu::always_inline]] constexpr Nothing compute(std::ptrdiff_t) const {
    return {};
  }
};

/// The blades of its two operands that an operation reads.
struct Needs {
  BladeSet left;
  BladeSet right;
};

}  // namespace detail::clifford

/// An operation on multivectors, not yet carried out. It owns its operands, so it may outlive them.
///
/// `Operation` gives `blades(left, right)`, the set that the result can have; `needs(wanted, left,
/// right)`; and `apply<Wanted, T>(left, right)`, which acts on values.
template <class Operation, class Left, class Right = detail::clifford::Nothing>
struct LazyMultivector {
  using Scalar = detail::clifford::Common<typename Left::Scalar, typename Right::Scalar>;
  static constexpr BladeSet blades = Operation::blades(Left::blades, Right::blades);
  static constexpr bool is_array = Left::is_array || Right::is_array;

  Left left;
  Right right;

  /// One component: a number, for which nothing else is computed, or an xtensor array of them.
  template <int Blade>
  constexpr auto operator[](BasisBlade<Blade> blade) const {
    if constexpr (is_array) {
      return evaluate(*this)[blade];
    } else {
      return compute<detail::clifford::only(Blade), detail::clifford::Floating<Scalar>>(0)[blade];
    }
  }

  /// A real part of a complex formula stays real, and so keeps its cost and its meaning.
  template <BladeSet Wanted, class T>
  [[gnu::always_inline]] constexpr Multivector<Wanted & blades, T> compute(
      std::ptrdiff_t at) const {
    namespace clifford = detail::clifford;
    if constexpr (clifford::ComplexNumber<T> && !clifford::ComplexNumber<Scalar>) {
      return clifford::recast<Wanted & blades, T>(compute<Wanted, clifford::Real<T>>(at));
    } else {
      constexpr auto needs = Operation::needs(Wanted & blades, Left::blades, Right::blades);
      return Operation::template apply<Wanted & blades, T>(
          left.template compute<needs.left, T>(at), right.template compute<needs.right, T>(at));
    }
  }
};

namespace detail::clifford {

/// What an expression stores for an operand: a copy, unless specialised.
template <class E>
struct Stored {
  using type = E;
};
template <Coefficient T>
struct Stored<T> {
  using type = Multivector<BladeSet::scalar, Plain<T>>;
};

template <class E>
using Operand = typename Stored<E>::type;

/// Two multivectors, or a multivector and a number.
template <class A, class B>
concept Operands = (MultivectorExpression<A> && (MultivectorExpression<B> || Coefficient<B>)) ||
                   (MultivectorExpression<B> && Coefficient<A>);

template <class Operation, class A, class B = Nothing>
[[gnu::always_inline]] constexpr LazyMultivector<Operation, Operand<A>, Operand<B>> lazy(
    const A& a, const B& b = {}) {
  return {Operand<A>(a), Operand<B>(b)};
}

/// The operation whose result has `Rule::component<Blade, T>(left, right)` in each blade.
template <class Rule>
struct ByComponent : Rule {
  template <BladeSet Wanted, class T, class A, class B>
  [[gnu::always_inline]] static constexpr Multivector<Wanted, T> apply(const A& a, const B& b) {
    return expand<Wanted, T>(a, b, blade_list<Wanted>);
  }

  template <BladeSet Wanted, class T, class A, class B, int... Blades>
  [[gnu::always_inline]] static constexpr Multivector<Wanted, T> expand([[maybe_unused]] const A& a,
                                                                        [[maybe_unused]] const B& b,
                                                                        BladeList<Blades...>) {
    return {InOrder{}, Rule::template component<Blades, T>(a, b)...};
  }
};

}  // namespace detail::clifford
}  // namespace bms
