// From the Lie algebra to the group, and back.
#pragma once

#include "bms/group/bms_element.hpp"
#include "bms/group/generator.hpp"

namespace bms {

/// The element that the generator's flow reaches after unit time, exact to rounding. A small
/// generator gives one supertranslation and one Lorentz factor; a large boost, a longer chain.
/// Throws LimitExceeded if (l + 1) (angle + rapidity) is above 4096, for the generator's highest l.
BmsElement exp(const BmsGenerator& generator);

/// The generator up to `ell_max` whose exponential has the Lorentz rotor of g, up to sign, and the
/// same modes of alpha up to `ell_max`. The error is that of the exponential's alpha.
///
/// Far from the identity there may be none. So unless g is a pure Lorentz transformation, this
/// throws InvalidArgument if (ell_max + 1) (angle + rapidity) is above 4, or the rapidity above
/// 1/2.
Truncated<BmsGenerator> log(const BmsElement& g, int ell_max);

}  // namespace bms
