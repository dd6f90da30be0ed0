// Conjugates and commutators, which are as lazy as the products that they stand for.
#pragma once

#include "bms/group/bms_element.hpp"

namespace bms {

/// What the old observer calls the change of frame that the observer g calls h.
template <GroupElement G, GroupElement H>
auto conjugate(const G& g, const H& h) {
  return g * h * inverse(g);
}

/// The identity if g and h commute. Near the identity it is exp of the bracket.
template <GroupElement G, GroupElement H>
auto commutator(const G& g, const H& h) {
  return conjugate(g, h) * inverse(h);
}

}  // namespace bms
