#include "frames/rotating/moment_kernels.hpp"

#include <cmath>

#include "bms/sphere/mode_index.hpp"
#include "core/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "frames/rotating/moment_kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// conj(a) b
HWY_INLINE ComplexLanes overlap(const ComplexLanes& a, const ComplexLanes& b) {
  return {hn::MulAdd(a.im, b.im, a.re * b.re), hn::NegMulAdd(a.im, b.re, a.re * b.im)};
}

// <L_+^2> = A_xx - A_yy + 2i A_xy  and  <L_+ L_z + L_z L_+> / 2 = A_xz + i A_yz.
HWY_INLINE void second_moments(const MomentKernel& kernel, const ComplexLanes* f,
                               ComplexLanes* out) {
  RealLanes along = zero();
  RealLanes across = zero();
  ComplexLanes once{zero(), zero()};
  ComplexLanes twice{zero(), zero()};
  for (const MomentKernel::Factors& factor : kernel.factors) {
    const RealLanes power = hn::MulAdd(f->re, f->re, f->im * f->im);
    along = hn::MulAdd(splat(factor.m_squared), power, along);
    across = hn::MulAdd(splat(factor.across), power, across);
    add_product(once, splat(factor.raise_tilt), overlap(f[1], f[0]));
    add_product(twice, splat(factor.raise_twice), overlap(f[2], f[0]));
    ++f;
  }
  const RealLanes half = splat(0.5);
  assign(out[0], {half * (across + twice.re), half * (across - twice.re)});
  assign(out[1], {along, half * twice.im});
  assign(out[2], once);
}

// <f | L_+ g> - conj <f | L_- g> = 2i (b_x + i b_y)
HWY_INLINE void mixed_moments(const MomentKernel& kernel, const ComplexLanes* f,
                              const ComplexLanes* g, ComplexLanes* out) {
  RealLanes along = zero();
  ComplexLanes across{zero(), zero()};
  for (const MomentKernel::Factors& factor : kernel.factors) {
    along = hn::MulAdd(splat(factor.m), overlap(f[0], g[0]).im, along);
    add_product(across, splat(factor.raise), subtract(overlap(f[1], g[0]), overlap(g[1], f[0])));
    ++f;
    ++g;
  }
  assign(out[0], {splat(0.5) * across.im, splat(-0.5) * across.re});
  assign(out[1], {along, zero()});
}

void generator_moments(MomentKernel& kernel, const Complex* f, const Complex* g, Index rows,
                       GeneratorMoments* moments) {
  constexpr Index pairs = sizeof(GeneratorMoments) / sizeof(Complex);
  const Index columns = std::ssize(kernel.factors);
  // The sums read two modes past the last, with factors of zero.
  ComplexLanes* const field = vectors(kernel.storage, 2 * (columns + 2) + pairs);
  ComplexLanes* const rate = field + columns + 2;
  ComplexLanes* const sums = rate + columns + 2;
  for (ComplexLanes* const blank : {field + columns, rate + columns, sums + 3}) {
    assign(blank[0], {zero(), zero()});
    assign(blank[1], {zero(), zero()});
  }
  for (Index row = 0; row < rows; row += lanes) {
    rows_to_lanes(f + row * columns, rows - row, columns, field);
    if (row + 2 * lanes <= rows) prefetch(f + (row + lanes) * columns, lanes * columns);
    second_moments(kernel, field, sums);
    if (g != nullptr) {
      rows_to_lanes(g + row * columns, rows - row, columns, rate);
      mixed_moments(kernel, field, rate, sums + 3);
    }
    lanes_to_rows(sums, rows - row, pairs, reinterpret_cast<Complex*>(moments + row));
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

MomentKernel::MomentKernel(int spin_weight, int ell_max) {
  factors.reserve(to_size(mode_count(spin_weight, ell_max)));
  for (int ell = lowest_ell(spin_weight); ell <= ell_max; ++ell) {
    const auto raise = [=](double m) { return m < ell ? std::sqrt((ell - m) * (ell + m + 1)) : 0; };
    for (int order = -ell; order <= ell; ++order) {
      const double m = order;
      factors.push_back({m, m * m, ell * (ell + 1.0) - m * m, raise(m), raise(m) * (m + 0.5),
                         raise(m) * raise(m + 1)});
    }
  }
}

void MomentKernel::run(const Complex* f, const Complex* g, Index rows, GeneratorMoments* moments) {
  BMS_KERNEL(generator_moments)(*this, f, g, rows, moments);
}

}  // namespace bms::detail
#endif
