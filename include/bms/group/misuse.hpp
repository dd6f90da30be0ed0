// Plain sentences for the ways in which elements and generators are mistaken for other things.
// These overloads take only the library's own types and numbers, so they hide none of a user's.
#pragma once

#include <concepts>
#include <type_traits>

#include "bms/group/generator.hpp"
#include "bms/sphere/field_expression.hpp"

namespace bms {
namespace detail {

/// What an element is made from.
template <class T>
concept Ingredient = std::is_arithmetic_v<T> || AnyFactor<T> || std::same_as<T, BmsGenerator> ||
                     SpinWeighted<T> || RotorExpression<T>;

template <class A, class B>
concept ElementAndIngredient =
    (GroupElement<A> && Ingredient<B>) || (GroupElement<B> && Ingredient<A>);

template <class T>
concept LibraryElement = GroupElement<T> && std::convertible_to<T, BmsElement>;

}  // namespace detail

template <class A, class B>
  requires detail::ElementAndIngredient<A, B>
auto operator*(const A& /*a*/, const B& /*b*/) {
  static_assert(sizeof(A) == 0,
                "an element multiplies only another element: make one by rotation, lorentz, "
                "supertranslation, Chain or exp, and apply one to data by |");
  return BmsElement();
}

template <detail::LibraryElement A, detail::LibraryElement B>
auto operator+(const A& /*a*/, const B& /*b*/) {
  static_assert(sizeof(A) == 0, "elements do not add: compose them by a * b");
  return BmsElement();
}

template <detail::LibraryElement A, detail::LibraryElement B>
auto operator-(const A& /*a*/, const B& /*b*/) {
  static_assert(sizeof(A) == 0, "elements do not subtract: the step from b to a is inverse(b) * a");
  return BmsElement();
}

template <class A, class B>
  requires detail::ElementAndIngredient<A, B>
auto conjugate(const A& /*a*/, const B& /*b*/) {
  static_assert(sizeof(A) == 0, "conjugate takes two elements: for a generator, use adjoint");
  return BmsElement();
}

template <class A, class B>
  requires(detail::ElementAndIngredient<A, B> ||
           (std::same_as<A, BmsGenerator> && std::same_as<B, BmsGenerator>))
auto commutator(const A& /*a*/, const B& /*b*/) {
  static_assert(sizeof(A) == 0, "commutator takes two elements: for generators, use bracket");
  return BmsElement();
}

template <std::same_as<BmsGenerator> Generator>
auto inverse(const Generator& /*generator*/) {
  static_assert(sizeof(Generator) == 0, "a generator has no inverse: negate it, or take exp first");
  return BmsElement();
}

template <detail::LibraryElement Element>
auto exp(const Element& /*g*/) {
  static_assert(sizeof(Element) == 0, "exp takes a generator, and this is an element already");
  return BmsElement();
}

template <detail::LibraryElement Element>
auto log(const Element& /*g*/) {
  static_assert(sizeof(Element) == 0, "the log of an element needs a highest l: log(g, ell_max)");
  return Truncated<BmsGenerator>{};
}

}  // namespace bms
