// What all elements of the BMS group have in common.
//
// An element is an observer's frame. It maps the new observer's coordinates (u', n') on null
// infinity to the old ones (eq:BMS-transformation):
//   n = direction of L (t + n') ~L,    u = u'/k + alpha(n),    1/k = gamma (1 - v.n).
#pragma once

#include <concepts>
#include <type_traits>

#include "bms/algebra/rotor.hpp"
#include "bms/core/storage.hpp"

namespace bms {

/// What an element does to one generator of null infinity. Derivatives are the old observer's, and
/// all values are those at `rotor`. The default is the identity at the north pole.
///
/// With these, u = u'/k + alpha and eth(u')/k = (u'/k) eth_log_k - eth_alpha.
struct PointMap {
  /// The old observer's point n, with the tangent basis that carries the spin phase.
  SpatialRotor rotor = 1.0;
  double k = 1.0;
  double alpha = 0.0;
  Complex eth_alpha{};
  /// eth(k) / k
  Complex eth_log_k{};
  Complex eth2_alpha{};
};

namespace detail {

struct FactorAccess {
  /// Turns the map of g into the map of this factor times g.
  static void prepend(const auto& factor, PointMap& map) { factor.prepend_to(map); }
};

}  // namespace detail

/// A `Chain` or a `BmsElement`. `at` takes a unit rotor, which it does not check.
template <class E>
concept GroupElement =
    requires(const std::remove_cvref_t<E>& element, const SpatialRotor& new_point) {
      { element.lorentz_rotor() } -> std::same_as<Rotor>;
      { element.at(new_point) } -> std::same_as<PointMap>;
    };

}  // namespace bms
