// The products. Each keeps some of the terms of the geometric product, and its table of terms is
// built at compile time for the blades at hand.
#pragma once

#include <bit>
#include <boost/hana/transform.hpp>
#include <boost/hana/unpack.hpp>
#include <type_traits>

#include "bms/algebra/linear.hpp"
#include "bms/algebra/rotor_lanes.hpp"

namespace bms {
namespace detail::clifford {

enum class Product { geometric, outer, inner, left_contraction, right_contraction, commutator };

/// Whether a product keeps the term of the blades a and b.
constexpr bool keeps(Product product, int a, int b) {
  const int r = cayley.grade[a];
  const int s = cayley.grade[b];
  const int result = cayley.grade[cayley.blade[a][b]];
  switch (product) {
    case Product::outer:
      return result == r + s;
    case Product::inner:
      return result == r - s || result == s - r;
    case Product::left_contraction:
      return result == s - r;
    case Product::right_contraction:
      return result == r - s;
    case Product::commutator:
      return cayley.sign[a][b] != cayley.sign[b][a];
    default:
      return true;
  }
}

/// The blades of each factor that contribute to the blades `wanted` of their product.
constexpr Needs contributors(Product product, BladeSet wanted, BladeSet left, BladeSet right) {
  unsigned from_left = 0;
  unsigned from_right = 0;
  for (auto results = static_cast<unsigned>(wanted); results != 0; results &= results - 1) {
    for (auto lefts = static_cast<unsigned>(left); lefts != 0; lefts &= lefts - 1) {
      // Up to sign every blade is its own inverse, so a b = c means b = a c.
      const int a = std::countr_zero(lefts);
      const int b = cayley.blade[a][std::countr_zero(results)];
      if (!contains(right, b) || !keeps(product, a, b)) continue;
      from_left |= 1U << a;
      from_right |= 1U << b;
    }
  }
  return {static_cast<BladeSet>(from_left), static_cast<BladeSet>(from_right)};
}

/// One entry of a product table: the blade `Left`, times whichever blade then gives `Result`.
template <int Left, int Result, bool Negated>
struct BladeProduct {
  static constexpr int left = Left;
  static constexpr int right = cayley.blade[Left][Result];
  static constexpr int sign = Negated ? -cayley.sign[left][right] : cayley.sign[left][right];
};

template <int Result, BladeSet Negated>
struct MakeTerm {
  template <class Left>
  constexpr BladeProduct<Left::value, Result, contains(Negated, Left::value)> operator()(
      Left) const {
    return {};
  }
};

/// Out of line, since a class's arithmetic is long. Each step is made a T, so that no expression
/// template outlives its operands.
template <class T>
[[gnu::noinline]] constexpr void add_product(T& sum, int sign, const T& a, const T& b) {
  const T term = a * b;
  sum = sign > 0 ? T(sum + term) : T(sum - term);
}

template <class... Terms>
struct SumOfTerms {
  template <class T, BladeSet A, BladeSet B>
  [[gnu::always_inline]] static constexpr T of(const Multivector<A, T>& a,
                                               const Multivector<B, T>& b) {
    if constexpr (RealNumberClass<T>) {
      T sum(0);
      (add_product(sum, Terms::sign, a.components[place<A, Terms::left>],
                   b.components[place<B, Terms::right>]),
       ...);
      return sum;
    } else {
      return (... + (Terms::sign > 0 ? a.components[place<A, Terms::left>] *
                                           b.components[place<B, Terms::right>]
                                     : -(a.components[place<A, Terms::left>] *
                                         b.components[place<B, Terms::right>])));
    }
  }
};

struct MakeSumOfTerms {
  template <class... Terms>
  constexpr SumOfTerms<Terms...> operator()(Terms...) const {
    return {};
  }
};

/// The row of a product table that gives the blade `Result` from the left factor's blades `Left`.
/// The terms of those in `Negated` have the opposite sign.
template <BladeSet Left, int Result, BladeSet Negated>
struct TableRow : decltype(boost::hana::unpack(
                      boost::hana::transform(blade_tuple<Left>, MakeTerm<Result, Negated>{}),
                      MakeSumOfTerms{})) {};

/// A product whose factors first change sign in the given blades. The table absorbs those signs,
/// so that the reverse in a * ~b costs nothing.
template <Product Kind, BladeSet LeftNegated = BladeSet::none,
          BladeSet RightNegated = BladeSet::none>
struct ProductRule {
  static constexpr BladeSet blades(BladeSet left, BladeSet right) {
    BladeSet set = BladeSet::none;
    for (int blade = 0; blade < blade_count; ++blade) {
      if (needs(only(blade), left, right).left != BladeSet::none) set = set | only(blade);
    }
    return set;
  }

  static constexpr Needs needs(BladeSet wanted, BladeSet left, BladeSet right) {
    return contributors(Kind, wanted, left, right);
  }

  template <int Blade, class T, class A, class B>
  [[gnu::always_inline]] static constexpr T component(const A& a, const B& b) {
    constexpr BladeSet left = needs(only(Blade), A::blades, B::blades).left;
    constexpr auto negated =
        static_cast<BladeSet>(static_cast<unsigned>(left & LeftNegated) ^
                              static_cast<unsigned>(needs(only(Blade), left, RightNegated).left));
    return TableRow<left, Blade, negated>::of(a, b);
  }
};

template <class Rule>
struct ProductOperation : ByComponent<Rule> {
  template <BladeSet Wanted, class T, class A, class B>
  [[gnu::always_inline]] static constexpr Multivector<Wanted, T> apply(const A& a, const B& b) {
    if constexpr (std::same_as<Rule, ProductRule<Product::geometric>> && Wanted == BladeSet::even &&
                  FitsLanes<A, B, Wanted>) {
      if (!std::is_constant_evaluated()) return in_lanes(a, b, InOrder{});
    }
    return ProductOperation::template expand<Wanted, T>(a, b, blade_list<Wanted>);
  }
};

using Geometric = ProductOperation<ProductRule<Product::geometric>>;

/// The blades in which the outermost operation of E changes signs, if that is all it does.
template <class E>
inline constexpr BladeSet negated_by = BladeSet::none;
template <BladeSet Negated, class E>
inline constexpr BladeSet negated_by<LazyMultivector<Negate<Negated>, E>> = Negated;

template <class E>
[[gnu::always_inline]] constexpr const auto& without_signs(const E& e) {
  if constexpr (negated_by<E> == BladeSet::none) {
    return e;
  } else {
    return e.left;
  }
}

template <Product Kind, class A, class B>
[[gnu::always_inline]] constexpr auto multiply(const A& a, const B& b) {
  using Rule = ProductRule<Kind, negated_by<A>, negated_by<B>>;
  return lazy<ProductOperation<Rule>>(without_signs(a), without_signs(b));
}

/// R a ~R, in which R is stored and evaluated once.
struct Sandwich {
  static constexpr BladeSet blades(BladeSet versor, BladeSet operand) {
    BladeSet grades = BladeSet::none;
    for (int grade = 0; grade <= 4; ++grade) {
      const BladeSet set = blades_of_grade(grade);
      if ((operand & set) != BladeSet::none) grades = grades | set;
    }
    return grades & Geometric::blades(Geometric::blades(versor, operand), versor);
  }

  static constexpr Needs needs(BladeSet, BladeSet versor, BladeSet operand) {
    return {versor, operand};
  }

  template <BladeSet Wanted, class T, class R, class A>
  [[gnu::always_inline]] static constexpr Multivector<Wanted, T> apply(const R& r, const A& a) {
    if constexpr (Wanted == BladeSet::vector && FitsLanes<R, A, Wanted>) {
      if (!std::is_constant_evaluated()) return in_lanes(r, a, InOrder{});
    }
    constexpr BladeSet half =
        Geometric::needs(Wanted, Geometric::blades(R::blades, A::blades), R::blades).left;
    using TimesReverse =
        ByComponent<ProductRule<Product::geometric, BladeSet::none, odd_under_reversal>>;
    return TimesReverse::apply<Wanted, T>(Geometric::apply<half, T>(r, a), r);
  }
};

}  // namespace detail::clifford

/// The geometric product.
template <class A, class B>
  requires detail::clifford::Operands<A, B>
[[gnu::always_inline]] constexpr auto operator*(const A& a, const B& b) {
  return detail::clifford::multiply<detail::clifford::Product::geometric>(a, b);
}

/// The outer product. C++ gives ^ a lower precedence than + and ==, so write it in parentheses.
template <MultivectorExpression A, MultivectorExpression B>
[[gnu::always_inline]] constexpr auto operator^(const A& a, const B& b) {
  return detail::clifford::multiply<detail::clifford::Product::outer>(a, b);
}

/// The inner product: from grades r and s, the part of grade |r - s|.
template <MultivectorExpression A, MultivectorExpression B>
[[gnu::always_inline]] constexpr auto operator|(const A& a, const B& b) {
  return detail::clifford::multiply<detail::clifford::Product::inner>(a, b);
}

/// From grades r and s, the part of grade s - r.
template <MultivectorExpression A, MultivectorExpression B>
[[gnu::always_inline]] constexpr auto left_contraction(const A& a, const B& b) {
  return detail::clifford::multiply<detail::clifford::Product::left_contraction>(a, b);
}

/// From grades r and s, the part of grade r - s.
template <MultivectorExpression A, MultivectorExpression B>
[[gnu::always_inline]] constexpr auto right_contraction(const A& a, const B& b) {
  return detail::clifford::multiply<detail::clifford::Product::right_contraction>(a, b);
}

/// (a b - b a) / 2, with the half that is customary in geometric algebra.
template <MultivectorExpression A, MultivectorExpression B>
[[gnu::always_inline]] constexpr auto commutator_product(const A& a, const B& b) {
  return detail::clifford::multiply<detail::clifford::Product::commutator>(a, b);
}

/// a / txyz.
template <MultivectorExpression A>
[[gnu::always_inline]] constexpr auto dual(const A& a) {
  return a * -basis::txyz;
}

/// R a ~R for a rotor R, or any other product of vectors. The result has only the grades of a.
template <MultivectorExpression R, MultivectorExpression A>
[[gnu::always_inline]] constexpr auto sandwich(const R& r, const A& a) {
  static_assert(detail::clifford::is_subset(R::blades, BladeSet::even) ||
                    detail::clifford::is_subset(R::blades, BladeSet::odd),
                "the outside of a sandwich must be even, like a rotor, or odd, like a vector");
  return detail::clifford::lazy<detail::clifford::Sandwich>(r, a);
}

template <MultivectorExpression A, class B>
  requires detail::clifford::Operands<A, B>
constexpr A& operator*=(A& a, const B& b) {
  return a = a * b;
}

template <MultivectorExpression A, class B>
  requires detail::clifford::Operands<A, B>
constexpr A& operator/=(A& a, const B& b) {
  return a = a / b;
}

}  // namespace bms
