// The logarithm of a rotor, and what follows from it: square roots and interpolation.
#pragma once

#include "bms/algebra/exp.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace detail::clifford {

/// These two are compiled in the library for float, double and long double.
template <class T>
void require_unit(const Multivector<BladeSet::even, T>& rotor);
template <class T>
Multivector<BladeSet::bivector, T> principal_log(const Multivector<BladeSet::even, T>& rotor);

/// Rotations and pure boosts keep their kind under log and exp.
constexpr BladeSet family(BladeSet blades) {
  if (is_subset(blades, BladeSet::spatial_rotor)) return BladeSet::spatial_rotor;
  return is_subset(blades, BladeSet::boost_rotor) ? BladeSet::boost_rotor : BladeSet::even;
}

struct RequireUnit {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  Multivector<Blades, T> operator()(const Multivector<Blades, T>& rotor) const {
    require_unit<T>(project<BladeSet::even>(rotor));
    return rotor;
  }
};

struct Log {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  auto operator()(const Multivector<Blades, T>& rotor) const {
    if (family(Blades) == BladeSet::boost_rotor && rotor[basis::scalar] < 0) {
      fail<InvalidArgument>("the logarithm of minus a boost is not a boost: ",
                            "negate the rotor, or convert it to Rotor");
    }
    return evaluate(project<family(Blades)>(principal_log<T>(project<BladeSet::even>(rotor))));
  }
};

/// Of R and -R, which are the same Lorentz transformation, the one nearer to 1.
struct Shorter {
  template <BladeSet Blades, class T>
  Multivector<Blades, T> operator()(const Multivector<Blades, T>& rotor) const {
    return (rotor[basis::scalar] < 0 ? T{-1} : T{1}) * rotor;
  }
};

template <class A>
auto unit_rotor(const A& a) {
  static_assert(is_subset(A::blades, BladeSet::even),
                "log, sqrt and interpolate take rotors, which have only even blades");
  return map<RequireUnit>(a);
}

}  // namespace detail::clifford

/// The bivector B with exp(B) = R whose rotation is at most a full turn. For -1 it is pi yx. Throws
/// InvalidArgument unless R is a unit rotor, and for minus a null rotation, which has no logarithm.
template <MultivectorExpression A>
auto log(const A& rotor) {
  return detail::clifford::map<detail::clifford::Log>(detail::clifford::unit_rotor(rotor));
}

/// The rotor exp(log(R) / 2), whose square is R.
template <MultivectorExpression A>
auto sqrt(const A& rotor) {
  return exp(log(rotor) / 2);
}

/// Moves at a constant rate from one rotor, at fraction 0, to the other, at fraction 1. It takes
/// the shorter way round, and so may arrive at -to, which is the same transformation.
template <MultivectorExpression A, MultivectorExpression B, class Fraction>
  requires Coefficient<Fraction> || (Fraction::blades == BladeSet::scalar)
auto interpolate(const A& from, const B& to, const Fraction& fraction) {
  namespace clifford = detail::clifford;
  const auto start = clifford::unit_rotor(from);
  const auto step = clifford::map<clifford::Shorter>(~start * clifford::unit_rotor(to));
  auto result = start * exp(fraction * clifford::map<clifford::Log>(step));
  if constexpr (decltype(result)::is_array) {
    return result;
  } else {
    return evaluate(result);
  }
}

}  // namespace bms
