// The expectation values of the generators of rotation, from which both frames follow.
#pragma once

#include <array>

#include "bms/core/storage.hpp"

namespace bms::detail {

/// A_ab = Re <L_a f | L_b f> and b_a = Im <L_a f | g>, at one time.
struct GeneratorMoments {
  double xx, yy, zz, xy, xz, yz;
  double bx, by, bz;
  double padding;  // The kernel moves pairs of numbers.
};

/// What the eigenvalues of A say at one time. Without a gap, the axis is z.
struct DominantAxis {
  double x, y, z;  // The unit eigenvector of the largest eigenvalue, of either sign.
  double gap;      // The distance to the next eigenvalue, over the largest.
  double trace;
  double padding;
};

/// A smaller trace of A has lost its digits, and counts as zero.
inline constexpr double least_trace = 1e-290;

/// One thread's tables and work space.
struct MomentKernel {
  MomentKernel(int spin_weight, int ell_max);

  // Each takes `rows` rows of modes.
  void run(const Complex* f, const Complex* g, Index rows, GeneratorMoments* moments);
  void run(const Complex* f, Index rows, DominantAxis* axes);

  Index width;  ///< The real numbers in a row.

  // A factor for each of those, and zeros to fill the last vector. c_m = <m + 1 | L_+ | m> is zero
  // for m = l, so no sum mixes one l with the next, or one row with the next.
  Buffer<double> order;        ///< m
  Buffer<double> along;        ///< m^2
  Buffer<double> across;       ///< l (l + 1) - m^2
  Buffer<double> raise;        ///< c_m
  Buffer<double> raise_tilt;   ///< c_m (m + 1/2)
  Buffer<double> raise_twice;  ///< c_m c_(m+1)

  /// The sums read past the end of a row, so the last rows of f and of g are copied here first.
  std::array<Buffer<double>, 2> padded;
};

}  // namespace bms::detail
