// The logarithm of a rotor, and what follows from it: square roots and interpolation.
#pragma once

#include "bms/algebra/exp.hpp"
#include "bms/algebra/scalar_functions.hpp"
#include "bms/algebra/unit_rotor.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace detail::clifford {

[[noreturn]] void refuse_minus_null_rotation();

/// The closed form, compiled in the library.
template <std::floating_point T>
Multivector<BladeSet::bivector, T> principal_log(const Multivector<BladeSet::even, T>& rotor);

/// R = cosh z + B with B^2 = sinh^2 z, so log R = B z / sinh z.
template <class T>
Multivector<BladeSet::bivector, T> principal_log(const Multivector<BladeSet::even, T>& rotor) {
  Central<T> cosh_z = project<complex_blades>(rotor);
  Multivector<BladeSet::bivector, T> plane = grade<2>(rotor);
  if (real_part(rotor[basis::scalar]) < Real<T>(0)) {
    // Halve z first, by cosh^2(z / 2) = B^2 / (2 cosh z - 2), which has no cancellation near -1.
    using std::acos;
    const Real<T> size = largest_component(plane);
    if (size == Real<T>(0)) return Real<T>(acos(Real<T>(-1))) * basis::yx;
    plane = plane / size;
    const Central<T> square = project<complex_blades>(plane * plane);
    if (largest_component(square) < input_tolerance<Real<T>>()) refuse_minus_null_rotation();
    const Central<T> root = central_root<T>(square / (2 * cosh_z - 2));
    plane = plane / root;
    cosh_z = size * root;
  }
  return plane * inverse_sinh_ratio(cosh_z);
}

/// Rotations and pure boosts keep their kind under log and exp.
constexpr BladeSet family(BladeSet blades) {
  if (is_subset(blades, BladeSet::spatial_rotor)) return BladeSet::spatial_rotor;
  return is_subset(blades, BladeSet::boost_rotor) ? BladeSet::boost_rotor : BladeSet::even;
}

struct Log {
  static constexpr bool may_throw = true;

  template <BladeSet Blades, class T>
  auto operator()(const Multivector<Blades, T>& rotor) const {
    if (family(Blades) == BladeSet::boost_rotor && real_part(rotor[basis::scalar]) < Real<T>(0)) {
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
    return (real_part(rotor[basis::scalar]) < Real<T>(0) ? -1 : 1) * rotor;
  }
};

template <class A>
auto unit_rotor(const A& a) {
  static_assert(is_subset(A::blades, BladeSet::even),
                "log, sqrt and interpolate take rotors, which have only even blades");
  return map<RequireUnit>(project<BladeSet::even>(a));
}

}  // namespace detail::clifford

/// The bivector B with exp(B) = R whose rotation is at most a full turn. For -1 it is pi yx. Throws
/// InvalidArgument unless R is a unit rotor, and for minus a null rotation, which has no logarithm.
/// Of a type that has only a scalar part, it is the logarithm of that number.
template <MultivectorExpression A>
auto log(const A& a) {
  if constexpr (A::blades == BladeSet::scalar) {
    using std::log;
    return detail::clifford::of_scalar(a, [](const auto& x) { return log(x); });
  } else {
    return detail::clifford::map<detail::clifford::Log>(detail::clifford::unit_rotor(a));
  }
}

/// The rotor exp(log(R) / 2), whose square is R; or the root of a scalar.
template <MultivectorExpression A>
auto sqrt(const A& a) {
  if constexpr (A::blades == BladeSet::scalar) {
    using std::sqrt;
    return detail::clifford::of_scalar(a, [](const auto& x) { return sqrt(x); });
  } else {
    return exp(log(a) / 2);
  }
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
