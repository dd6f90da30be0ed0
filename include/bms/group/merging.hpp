// Which neighbouring factors become one: the rules of chains and of `BmsElement` alike.
#pragma once

#include <concepts>

#include "bms/group/lorentz_factors.hpp"
#include "bms/group/translation_factors.hpp"

namespace bms::detail {

template <class T>
concept AnyFactor = TimeShift<T> || LorentzFactor<T>;

template <class A, class B>
concept RotationAndBoost = (std::same_as<A, Rotation> && std::same_as<B, LorentzBoost>) ||
                           (std::same_as<A, LorentzBoost> && std::same_as<B, Rotation>);

/// Whether B merges into the A before it. A rotation and a boost stay apart, so that the velocity
/// is printed and saved as it was given, unless they follow another Lorentz factor: those that
/// alternate would pile up in a loop.
template <class A, class B>
constexpr bool merges(bool after_lorentz_factor) {
  if (TimeShift<A> != TimeShift<B>) return false;
  return after_lorentz_factor || !RotationAndBoost<A, B>;
}

/// The product of two factors that merge.
template <class A, class B>
auto merge(const A& a, const B& b) {
  if constexpr (TimeShift<A>) {
    return shift_sum(a, b);
  } else if constexpr (std::same_as<A, Rotation> && std::same_as<B, Rotation>) {
    return Rotation(a.rotor() * b.rotor());
  } else {
    return lorentz_product(a.rotor(), b.rotor());
  }
}

}  // namespace bms::detail
