// Operations that treat each blade on its own: sums, division by a number, the involutions and
// projections.
#pragma once

#include "bms/algebra/expression.hpp"

namespace bms {
namespace detail::clifford {

template <bool Subtract>
struct Sum {
  static constexpr BladeSet blades(BladeSet left, BladeSet right) { return left | right; }
  static constexpr Needs needs(BladeSet wanted, BladeSet, BladeSet) { return {wanted, wanted}; }

  template <int Blade, class T, class A, class B>
  [[gnu::always_inline]] static constexpr T component(const A& a, const B& b) {
    constexpr int i = place<A::blades, Blade>;
    constexpr int j = place<B::blades, Blade>;
    if constexpr (!contains(B::blades, Blade)) {
      return a.components[i];
    } else if constexpr (!contains(A::blades, Blade)) {
      return Subtract ? T(-b.components[j]) : b.components[j];
    } else {
      return Subtract ? T(a.components[i] - b.components[j]) : T(a.components[i] + b.components[j]);
    }
  }
};

struct Quotient {
  static constexpr BladeSet blades(BladeSet left, BladeSet) { return left; }
  static constexpr Needs needs(BladeSet wanted, BladeSet, BladeSet right) {
    return {wanted, right};
  }

  template <int Blade, class T, class A, class B>
  [[gnu::always_inline]] static constexpr T component(const A& a, const B& b) {
    return a.components[place<A::blades, Blade>] / b.components[0];
  }
};

/// Keeps the blades `Kept`, and changes the sign of those in `Negated`.
template <BladeSet Kept, BladeSet Negated>
struct Diagonal {
  static constexpr BladeSet blades(BladeSet left, BladeSet) { return left & Kept; }
  static constexpr Needs needs(BladeSet wanted, BladeSet, BladeSet) { return {wanted, {}}; }

  template <int Blade, class T, class A>
  [[gnu::always_inline]] static constexpr T component(const A& a, Nothing) {
    if constexpr (contains(Negated, Blade)) {
      return -a.components[place<A::blades, Blade>];
    } else {
      return a.components[place<A::blades, Blade>];
    }
  }
};

template <BladeSet Negated>
using Negate = ByComponent<Diagonal<BladeSet::all, Negated>>;

inline constexpr BladeSet odd_under_reversal = BladeSet::bivector | BladeSet::trivector;

}  // namespace detail::clifford

template <class A, class B>
  requires detail::clifford::Operands<A, B>
[[gnu::always_inline]] constexpr auto operator+(const A& a, const B& b) {
  return detail::clifford::lazy<detail::clifford::ByComponent<detail::clifford::Sum<false>>>(a, b);
}

template <class A, class B>
  requires detail::clifford::Operands<A, B>
[[gnu::always_inline]] constexpr auto operator-(const A& a, const B& b) {
  return detail::clifford::lazy<detail::clifford::ByComponent<detail::clifford::Sum<true>>>(a, b);
}

template <MultivectorExpression A>
[[gnu::always_inline]] constexpr auto operator-(const A& a) {
  return detail::clifford::lazy<detail::clifford::Negate<BladeSet::all>>(a);
}

template <MultivectorExpression A, class B>
  requires detail::clifford::Operands<A, B>
constexpr A& operator+=(A& a, const B& b) {
  return a = a + b;
}

template <MultivectorExpression A, class B>
  requires detail::clifford::Operands<A, B>
constexpr A& operator-=(A& a, const B& b) {
  return a = a - b;
}

/// Division by a number, or by a multivector that has only a scalar part.
template <class A, class B>
  requires detail::clifford::Operands<A, B> &&
           (detail::clifford::Operand<B>::blades == BladeSet::scalar)
[[gnu::always_inline]] constexpr auto operator/(const A& a, const B& b) {
  return detail::clifford::lazy<detail::clifford::ByComponent<detail::clifford::Quotient>>(a, b);
}

/// Reverses the order of the vectors in every product. For a rotor, this is the inverse.
template <MultivectorExpression A>
[[gnu::always_inline]] constexpr auto reverse(const A& a) {
  return detail::clifford::lazy<detail::clifford::Negate<detail::clifford::odd_under_reversal>>(a);
}

template <MultivectorExpression A>
[[gnu::always_inline]] constexpr auto operator~(const A& a) {
  return reverse(a);
}

/// Changes the sign of every vector in every product.
template <MultivectorExpression A>
[[gnu::always_inline]] constexpr auto grade_involution(const A& a) {
  return detail::clifford::lazy<detail::clifford::Negate<BladeSet::odd>>(a);
}

/// The reverse of the grade involution.
template <MultivectorExpression A>
[[gnu::always_inline]] constexpr auto clifford_conjugate(const A& a) {
  return detail::clifford::lazy<detail::clifford::Negate<BladeSet::vector | BladeSet::bivector>>(a);
}

/// The part in the given blades. The rest is never computed.
template <BladeSet Kept, MultivectorExpression A>
[[gnu::always_inline]] constexpr auto project(const A& a) {
  using Project = detail::clifford::Diagonal<Kept, BladeSet::none>;
  return detail::clifford::lazy<detail::clifford::ByComponent<Project>>(a);
}

/// The part of the given grade, or grades.
template <int... Grades, MultivectorExpression A>
[[gnu::always_inline]] constexpr auto grade(const A& a) {
  static_assert(sizeof...(Grades) > 0 && ((Grades >= 0 && Grades <= 4) && ...),
                "the grades of the spacetime algebra are 0 to 4");
  return project<(BladeSet::none | ... | detail::clifford::blades_of_grade(Grades))>(a);
}

/// Whether all components are exactly equal. A blade that a type lacks counts as zero.
template <class A, class B>
  requires detail::clifford::Operands<A, B> && SingleMultivector<detail::clifford::Operand<A>> &&
           SingleMultivector<detail::clifford::Operand<B>>
constexpr bool operator==(const A& a, const B& b) {
  using Both = detail::clifford::Value<decltype(a - b)>;
  const Both left = detail::clifford::Operand<A>(a);
  const Both right = detail::clifford::Operand<B>(b);
  for (int i = 0; i < Both::size; ++i) {
    if (!(left.components[i] == right.components[i])) return false;
  }
  return true;
}

}  // namespace bms
