// Multivectors whose set of blades is part of the type, and the basis blades.
#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>

#include "bms/algebra/blade.hpp"
#include "bms/algebra/coefficient.hpp"

namespace bms {

template <BladeSet Blades, class T = double>
struct Multivector;

/// A multivector, a basis blade, an array of multivectors, or an unevaluated formula in them.
template <class E>
concept MultivectorExpression = std::same_as<decltype(E::blades), const BladeSet>;

/// A formula that contains at least one array.
template <class E>
concept MultivectorArrayExpression = MultivectorExpression<E> && E::is_array;

/// An expression that stands for one multivector, whose blades are all among `Blades`.
template <class E, BladeSet Blades = BladeSet::all>
concept SingleMultivector =
    MultivectorExpression<E> && !E::is_array && detail::clifford::is_subset(E::blades, Blades);

/// One of the constants in `bms::basis`. It holds no data, and has no precision of its own.
template <int Blade>
struct BasisBlade {
  using Scalar = int;
  static constexpr BladeSet blades = detail::clifford::only(Blade);
  static constexpr bool is_array = false;

  template <BladeSet Wanted, class T>
  [[gnu::always_inline]] constexpr Multivector<Wanted & blades, T> compute(std::ptrdiff_t) const {
    Multivector<Wanted & blades, T> value;
    value.components[0] = detail::clifford::convert<T>(1);
    return value;
  }
};

/// The basis blades. A name lists its factors in order: `zy` is z y. They also name components.
namespace basis {
inline constexpr BasisBlade<0> scalar;
inline constexpr BasisBlade<1> t;
inline constexpr BasisBlade<2> x;
inline constexpr BasisBlade<3> y;
inline constexpr BasisBlade<4> z;
inline constexpr BasisBlade<5> zy;
inline constexpr BasisBlade<6> xz;
inline constexpr BasisBlade<7> yx;
inline constexpr BasisBlade<8> tx;
inline constexpr BasisBlade<9> ty;
inline constexpr BasisBlade<10> tz;
inline constexpr BasisBlade<11> xyz;
inline constexpr BasisBlade<12> tzy;
inline constexpr BasisBlade<13> txz;
inline constexpr BasisBlade<14> tyx;
inline constexpr BasisBlade<15> txyz;
}  // namespace basis

namespace detail::clifford {

template <BladeSet Set, int Blade>
inline constexpr int place = position(Set, Blade);

/// Selects the constructor that takes exactly the stored components.
struct InOrder {};

/// The blades `Out` of a value, in the precision T. Those that it lacks are zero.
template <BladeSet Out, class T, BladeSet In, class U, int... Blades>
[[gnu::always_inline]] constexpr Multivector<Out, T> recast(const Multivector<In, U>& value,
                                                            BladeList<Blades...>) {
  Multivector<Out, T> result;
  ((result.components[place<Out, Blades>] = convert<T>(value.components[place<In, Blades>])), ...);
  return result;
}

template <BladeSet Out, class T, BladeSet In, class U>
[[gnu::always_inline]] constexpr Multivector<Out, T> recast(const Multivector<In, U>& value) {
  return recast<Out, T>(value, blade_list<Out & In>);
}

}  // namespace detail::clifford

/// A multivector with one component for each of `Blades`. All others are zero, and cost nothing.
template <BladeSet Blades, class T>
struct Multivector {
  static_assert(Coefficient<T>,
                "the components of a multivector must be numbers: see the concept Coefficient");

  using Scalar = T;
  static constexpr BladeSet blades = Blades;
  static constexpr bool is_array = false;
  static constexpr int size = detail::clifford::count(Blades);

  /// In the order of `BladeSet`.
  T components[static_cast<std::size_t>(size > 0 ? size : 1)]{};

  /// Zero. A class may leave its number unset by default, as Eigen's dual numbers do.
  [[gnu::always_inline]] constexpr Multivector() noexcept(!RealNumberClass<T>) {
    if constexpr (RealNumberClass<T>) {
      for (T& component : components) component = T(0);
    }
  }

  /// A multiple of 1.
  template <Coefficient Number>
  constexpr Multivector(const Number& scalar) : Multivector() {
    static_assert(detail::clifford::contains(Blades, 0),
                  "this assignment would drop blades: a number needs a type with a scalar part");
    components[0] = detail::clifford::convert<T>(scalar);
  }

  /// From all components, in the order of `BladeSet`.
  template <Coefficient... Numbers>
    requires(size > 1 && sizeof...(Numbers) == size)
  constexpr Multivector(const Numbers&... values)
      : components{detail::clifford::convert<T>(values)...} {}

  template <class... Numbers>
  [[gnu::always_inline]] constexpr Multivector(detail::clifford::InOrder, Numbers... values)
      : components{values...} {}
  [[gnu::always_inline]] constexpr Multivector(detail::clifford::InOrder) : Multivector() {}

  /// Evaluates an expression. Dropping blades is an error with a message, not a missing overload,
  /// so ask `SingleMultivector<E, Blades>` rather than `std::convertible_to` whether one fits.
  template <SingleMultivector E>
  [[gnu::always_inline]] constexpr Multivector(const E& expression)
      : Multivector(detail::clifford::recast<Blades, T>(
            expression.template compute<Blades, detail::clifford::Common<T, typename E::Scalar>>(
                0))) {
    static_assert(detail::clifford::is_subset(E::blades, Blades),
                  "this assignment would drop blades: project with grade<k>(a) or project<set>(a)");
  }

  /// The component along a basis blade, as in `a[basis::tx]`; zero if the type lacks the blade.
  template <int Blade>
  constexpr T operator[](BasisBlade<Blade>) const& {
    if constexpr (detail::clifford::contains(Blades, Blade)) {
      return components[detail::clifford::place<Blades, Blade>];
    } else {
      return detail::clifford::convert<T>(0);
    }
  }

  template <int Blade>
    requires(detail::clifford::contains(Blades, Blade))
  constexpr T& operator[](BasisBlade<Blade>) & {
    return components[detail::clifford::place<Blades, Blade>];
  }

  /// How expressions evaluate their operands: the blades `Wanted`, as U, at a place in an array.
  template <BladeSet Wanted, class U>
  [[gnu::always_inline]] constexpr Multivector<Wanted & Blades, U> compute(std::ptrdiff_t) const {
    return detail::clifford::recast<Wanted & Blades, U>(*this);
  }
};

template <SingleMultivector E>
Multivector(const E&) -> Multivector<E::blades, detail::clifford::Floating<typename E::Scalar>>;

using FourVector = Multivector<BladeSet::vector>;
using Bivector = Multivector<BladeSet::bivector>;

namespace detail::clifford {

/// The multivector that holds an expression's value.
template <class E>
using Value = Multivector<E::blades, Floating<typename E::Scalar>>;

}  // namespace detail::clifford

/// The value of an expression, with just the blades that it can have.
template <SingleMultivector E>
[[gnu::always_inline]] constexpr detail::clifford::Value<E> evaluate(const E& expression) {
  return expression;
}

}  // namespace bms
