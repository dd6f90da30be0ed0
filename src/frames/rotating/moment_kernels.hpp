// The expectation values of the generators of rotation, from which both frames follow.
#pragma once

#include "bms/core/storage.hpp"

namespace bms::detail {

/// A_ab = Re <L_a f | L_b f> and b_a = Im <L_a f | g>, at one time.
struct GeneratorMoments {
  double xx, yy, zz, xy, xz, yz;
  double bx, by, bz;
  double padding;  // The kernel moves pairs of numbers.
};

/// One thread's tables and work space.
struct MomentKernel {
  MomentKernel(int spin_weight, int ell_max);

  /// For `rows` rows of f and of g. Without g, b is zero.
  void run(const Complex* f, const Complex* g, Index rows, GeneratorMoments* moments);

  /// The factors of one mode, with c_m = <m + 1 | L_+ | m>, which is zero for m = l.
  struct Factors {
    double m;
    double m_squared;
    double across;       // l (l + 1) - m^2
    double raise;        // c_m
    double raise_tilt;   // c_m (m + 1/2)
    double raise_twice;  // c_m c_(m+1)
  };
  std::vector<Factors> factors;
  Buffer<double> storage;
};

}  // namespace bms::detail
