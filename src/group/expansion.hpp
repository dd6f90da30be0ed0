// The modes of a real function that is known at any point, but has no band limit.
#pragma once

#include <functional>

#include "bms/group/total_supertranslation.hpp"

namespace bms::detail {

struct SphereFunction {
  std::function<double(const SpatialRotor&)> at;
  /// Roughly the l up to which it has structure.
  int bandwidth;
  /// The size of the terms that it is a sum of, which sets its rounding error.
  double scale;
};

/// Throws unless 0 <= ell_max <= expansion_ell_limit.
void require_expansion_size(int ell_max);

/// Refines a grid until the modes settle. If they have not on the finest, their last change counts
/// towards the error.
Truncated<Modes<0>> expand(const SphereFunction& function, int ell_max);

/// The sum of the sizes of an element's translations and supertranslations, in the old frame.
double alpha_scale(const BmsElement& g);

}  // namespace bms::detail
