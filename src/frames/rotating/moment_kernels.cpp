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

// Unlike the other kernels, these sums have the modes of one time along the lanes, as they lie in
// memory: they are so short that turning the rows over first would double their cost. As real
// vectors, Re <a | b> = a.b and Im <a | b> = a.(-i b).

/// -i times the complex numbers from the real number k of a row.
HWY_INLINE RealLanes load_over_i(const double* row, Index k) {
#if HWY_TARGET == HWY_SCALAR
  return splat(k % 2 == 0 ? row[k + 1] : -row[k - 1]);
#else
  return hn::Xor(hn::Reverse2(tag, hn::LoadU(tag, row + k)), hn::OddEven(splat(-0.0), zero()));
#endif
}

/// A row that can be read up to two modes past its last vector.
HWY_INLINE const double* padded_row(const MomentKernel& kernel, const Complex* table, Index row,
                                    Index rows, Buffer<double>& copy) {
  const double* const start = reinterpret_cast<const double*>(table) + row * kernel.width;
  if ((rows - row) * kernel.width >= std::ssize(copy)) return start;
  std::copy_n(start, kernel.width, copy.data());
  return copy.data();
}

/// From a vector of terms for each time, the vector of their sums.
HWY_INLINE RealLanes totals(RealLanes (&terms)[lanes]) {
  transpose(terms);
  RealLanes sum = terms[0];
  BMS_UNROLL for (Index i = 1; i < lanes; ++i) sum = sum + terms[i];
  return sum;
}

// A at a vector of times from `first`. Spare lanes repeat the last time.
// <L_+^2> = A_xx - A_yy + 2i A_xy  and  <L_+ L_z + L_z L_+> / 2 = A_xz + i A_yz.
HWY_INLINE void second_moments(MomentKernel& kernel, const Complex* table, Index first, Index rows,
                               ComplexLanes* out) {
  RealLanes terms[6][lanes];
  for (Index lane = 0; lane < lanes; ++lane) {
    const Index row = std::min(first + lane, rows - 1);
    const double* const f = padded_row(kernel, table, row, rows, kernel.padded[0]);
    const double* const ahead = (rows - row) * kernel.width > 1024 + kernel.width ? f + 1024 : f;
    RealLanes sum[6] = {zero(), zero(), zero(), zero(), zero(), zero()};
    for (Index k = 0; k < kernel.width; k += lanes) {
      __builtin_prefetch(ahead + k);
      const RealLanes mode = hn::LoadU(tag, f + k);
      const RealLanes over_i = load_over_i(f, k);
      const RealLanes square = mode * mode;
      const RealLanes once =
          hn::Load(tag, kernel.raise_tilt.data() + k) * hn::LoadU(tag, f + k + 2);
      const RealLanes twice =
          hn::Load(tag, kernel.raise_twice.data() + k) * hn::LoadU(tag, f + k + 4);
      sum[0] = hn::MulAdd(hn::Load(tag, kernel.along.data() + k), square, sum[0]);
      sum[1] = hn::MulAdd(hn::Load(tag, kernel.across.data() + k), square, sum[1]);
      sum[2] = hn::MulAdd(twice, mode, sum[2]);
      sum[3] = hn::MulAdd(twice, over_i, sum[3]);
      sum[4] = hn::MulAdd(once, mode, sum[4]);
      sum[5] = hn::MulAdd(once, over_i, sum[5]);
    }
    BMS_UNROLL for (int i = 0; i < 6; ++i) terms[i][lane] = sum[i];
  }
  const RealLanes half = splat(0.5);
  const RealLanes across = totals(terms[1]);
  const RealLanes stretch = totals(terms[2]);
  assign(out[0], {half * (across + stretch), half * (across - stretch)});
  assign(out[1], {totals(terms[0]), half * totals(terms[3])});
  assign(out[2], {totals(terms[4]), totals(terms[5])});
}

// b, likewise.  <f | L_+ g> - <g | L_+ f> = 2i (b_x + i b_y)
HWY_INLINE void mixed_moments(MomentKernel& kernel, const Complex* fields, const Complex* rates,
                              Index first, Index rows, ComplexLanes* out) {
  RealLanes terms[3][lanes];
  for (Index lane = 0; lane < lanes; ++lane) {
    const Index row = std::min(first + lane, rows - 1);
    const double* const f = padded_row(kernel, fields, row, rows, kernel.padded[0]);
    const double* const g = padded_row(kernel, rates, row, rows, kernel.padded[1]);
    RealLanes sum[3] = {zero(), zero(), zero()};
    for (Index k = 0; k < kernel.width; k += lanes) {
      const RealLanes raise = hn::Load(tag, kernel.raise.data() + k);
      const RealLanes f0 = hn::LoadU(tag, f + k);
      const RealLanes f1 = hn::LoadU(tag, f + k + 2);
      const RealLanes g0 = hn::LoadU(tag, g + k);
      const RealLanes g1 = hn::LoadU(tag, g + k + 2);
      const RealLanes g_over_i = load_over_i(g, k);
      sum[0] = hn::MulAdd(raise, hn::NegMulAdd(g1, load_over_i(f, k), f1 * g_over_i), sum[0]);
      sum[1] = hn::MulAdd(raise, hn::NegMulAdd(f1, g0, g1 * f0), sum[1]);
      sum[2] = hn::MulAdd(hn::Load(tag, kernel.order.data() + k), f0 * g_over_i, sum[2]);
    }
    BMS_UNROLL for (int i = 0; i < 3; ++i) terms[i][lane] = sum[i];
  }
  assign(out[0], {splat(0.5) * totals(terms[0]), splat(0.5) * totals(terms[1])});
  assign(out[1], {totals(terms[2]), zero()});
}

// With B = A / trace - 1/3 and 6 p^2 = tr B^2, the eigenvalues of B are p x, where
// x^3 - 3x = det B / p^3. For the largest, y = x - 1 lies in [0, 1], and y^2 (y + 3) is
// 2 + det B / p^3. Each column of the adjugate of B - p x is a multiple of the eigenvector.
struct Eigenproblem {
  RealLanes xx, yy, zz, xy, xz, yz;  // B
  RealLanes trace, p, right, y;
};

HWY_INLINE void set_matrix(Eigenproblem& e, const ComplexLanes* sums) {
  const RealLanes third = splat(1.0 / 3);
  e.trace = sums[0].re + sums[0].im + sums[1].re;
  const RealLanes scale = splat(1.0) / hn::Max(e.trace, splat(least_trace));
  e.xx = sums[0].re * scale - third;
  e.yy = sums[0].im * scale - third;
  e.zz = sums[1].re * scale - third;
  e.xy = sums[1].im * scale;
  e.xz = sums[2].re * scale;
  e.yz = sums[2].im * scale;
}

HWY_INLINE void set_cubic(Eigenproblem& e) {
  const RealLanes two = splat(2.0);
  const RealLanes squares =
      e.xx * e.xx + e.yy * e.yy + e.zz * e.zz + two * (e.xy * e.xy + e.xz * e.xz + e.yz * e.yz);
  const RealLanes determinant = e.xx * (e.yy * e.zz - e.yz * e.yz) +
                                e.xy * (two * e.xz * e.yz - e.xy * e.zz) - e.xz * e.xz * e.yy;
  e.p = hn::Sqrt(hn::Max(squares * splat(1.0 / 6), splat(1e-60)));
  e.right = hn::Max(two + determinant / (e.p * e.p * e.p), splat(1e-30));
}

/// To 1%, which three steps of Newton's method bring to rounding.
HWY_INLINE void guess_root(Eigenproblem& e) {
  const RealLanes root = hn::Sqrt(e.right);
  e.y = root * hn::NegMulAdd(splat(0.0395), root, splat(0.575));
}

HWY_INLINE void refine_root(Eigenproblem& e) {
  const RealLanes three = splat(3.0);
  e.y = e.y - (e.y * e.y * (e.y + three) - e.right) / (three * e.y * (e.y + splat(2.0)));
}

/// In the order of `DominantAxis`.
HWY_INLINE void write_axis(const Eigenproblem& e, ComplexLanes* sums) {
  const RealLanes one = splat(1.0);
  const RealLanes x = one + e.y;
  const RealLanes next =
      splat(0.5) * (hn::Sqrt(hn::Max(zero(), splat(12.0) - splat(3.0) * x * x)) - x);
  const RealLanes gap = e.p * (x - next) / (e.p * x + splat(1.0 / 3));

  const RealLanes xx = e.xx - e.p * x;
  const RealLanes yy = e.yy - e.p * x;
  const RealLanes zz = e.zz - e.p * x;
  const RealLanes xy = e.xy;
  const RealLanes xz = e.xz;
  const RealLanes yz = e.yz;
  const RealLanes adjugate[3][3] = {{yy * zz - yz * yz, xz * yz - xy * zz, xy * yz - xz * yy},
                                    {xz * yz - xy * zz, xx * zz - xz * xz, xy * xz - xx * yz},
                                    {xy * yz - xz * yy, xy * xz - xx * yz, xx * yy - xy * xy}};
  const auto second_beats_first = adjugate[1][1] > adjugate[0][0];
  const auto third_beats_both = adjugate[2][2] > hn::Max(adjugate[0][0], adjugate[1][1]);
  RealLanes axis[3];
  BMS_UNROLL for (int i = 0; i < 3; ++i) {
    axis[i] = hn::IfThenElse(third_beats_both, adjugate[2][i],
                             hn::IfThenElse(second_beats_first, adjugate[1][i], adjugate[0][i]));
  }
  const RealLanes square = axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2];
  const RealLanes shrink = one / hn::Sqrt(hn::Max(square, splat(1e-100)));
  // Rounding splits a double root by about the square root of its own size.
  const auto distinct =
      hn::And(hn::And(gap > splat(1e-7), square > splat(1e-100)), e.trace > splat(least_trace));
  assign(sums[0], {hn::IfThenElseZero(distinct, axis[0] * shrink),
                   hn::IfThenElseZero(distinct, axis[1] * shrink)});
  assign(sums[1],
         {hn::IfThenElse(distinct, axis[2] * shrink, one), hn::IfThenElseZero(distinct, gap)});
  assign(sums[2], {e.trace, zero()});
}

void generator_moments(MomentKernel& kernel, const Complex* f, const Complex* g, Index rows,
                       GeneratorMoments* moments) {
  for (Index row = 0; row < rows; row += lanes) {
    ComplexLanes sums[5];
    second_moments(kernel, f, row, rows, sums);
    mixed_moments(kernel, f, g, row, rows, sums + 3);
    lanes_to_rows(sums, rows - row, 5, reinterpret_cast<Complex*>(moments + row));
  }
}

// Each stage waits for divisions and roots, so it runs on several vectors before the next does.
void dominant_axis_rows(MomentKernel& kernel, const Complex* f, Index rows, DominantAxis* axes) {
  constexpr Index together = 4;
  for (Index first = 0; first < rows; first += together * lanes) {
    Eigenproblem problems[together];
    ComplexLanes sums[3];
    const Index count = std::min(together, (rows - first + lanes - 1) / lanes);
    for (Index i = 0; i < count; ++i) {
      second_moments(kernel, f, first + i * lanes, rows, sums);
      set_matrix(problems[i], sums);
    }
    for (Index i = 0; i < count; ++i) set_cubic(problems[i]);
    for (Index i = 0; i < count; ++i) guess_root(problems[i]);
    for (int step = 0; step < 3; ++step) {
      for (Index i = 0; i < count; ++i) refine_root(problems[i]);
    }
    for (Index i = 0, row = first; i < count; ++i, row += lanes) {
      write_axis(problems[i], sums);
      lanes_to_rows(sums, rows - row, 3, reinterpret_cast<Complex*>(axes + row));
    }
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

MomentKernel::MomentKernel(int spin_weight, int ell_max)
    : width(2 * mode_count(spin_weight, ell_max)) {
  const auto tabulate = [&](auto factor) {
    Buffer<double> table(to_size(round_up(width, 8)), 0.0);
    auto next = table.begin();
    for (int ell = lowest_ell(spin_weight); ell <= ell_max; ++ell) {
      for (int m = -ell; m <= ell; ++m) next = std::fill_n(next, 2, factor(ell, m));
    }
    return table;
  };
  const auto c = [](double ell, double m) {
    return m < ell ? std::sqrt((ell - m) * (ell + m + 1)) : 0;
  };
  order = tabulate([](double /*ell*/, double m) { return m; });
  along = tabulate([](double /*ell*/, double m) { return m * m; });
  across = tabulate([](double ell, double m) { return ell * (ell + 1) - m * m; });
  raise = tabulate(c);
  raise_tilt = tabulate([=](double ell, double m) { return c(ell, m) * (m + 0.5); });
  raise_twice = tabulate([=](double ell, double m) { return c(ell, m) * c(ell, m + 1); });
  padded.fill(Buffer<double>(order.size() + 4, 0.0));
}

void MomentKernel::run(const Complex* f, const Complex* g, Index rows, GeneratorMoments* moments) {
  BMS_KERNEL(generator_moments)(*this, f, g, rows, moments);
}

void MomentKernel::run(const Complex* f, Index rows, DominantAxis* axes) {
  BMS_KERNEL(dominant_axis_rows)(*this, f, rows, axes);
}

}  // namespace bms::detail
#endif
