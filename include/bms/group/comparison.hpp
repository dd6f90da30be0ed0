// How far apart two elements are, whatever their factors.
#pragma once

#include "bms/group/bms_element.hpp"

namespace bms {

/// The distance from the identity: sqrt(angle^2 + rapidity^2 + mean of alpha^2), with the mean over
/// the old observer's sphere. It includes every l, and counts one unit of time as one radian.
double distance(const BmsElement& g);

/// The size of the step from the frame a to the frame b: distance(inverse(a) * b).
double distance(const BmsElement& a, const BmsElement& b);

bool approximately_equal(const BmsElement& a, const BmsElement& b, double tolerance = 1e-10);

}  // namespace bms
