// The modes of an element's alpha. A boost spreads a supertranslation over all l, so this is where
// an element first loses accuracy, and each result says how much.
#pragma once

#include "bms/group/bms_element.hpp"
#include "bms/sphere/modes.hpp"

namespace bms {

/// The highest `ell_max` to which an element can be expanded.
inline constexpr int expansion_ell_limit = 256;

/// A result whose supertranslation has been cut off at some l.
template <class Value>
struct Truncated {
  Value value;
  /// The root mean square, over the old observer's sphere, of what alpha lost. It is a time.
  double truncation_error;
};

/// The alpha for which g = supertranslation(alpha) * lorentz(g.lorentz_rotor()).
Truncated<Modes<0>> total_supertranslation(const BmsElement& g, int ell_max);

}  // namespace bms
