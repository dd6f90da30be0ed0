#include "waveform/spline_kernels.hpp"

#include "bms/waveform/spline_basis.hpp"
#include "core/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "waveform/spline_kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

// The Cox-de Boor recurrence, carried out on polynomials in x = time - start of the piece.
template <int degree>
void tabulate_of_degree(Index pieces, const double* knots, double* polynomials, Index stride) {
  constexpr int most = degree + 1;
  for (Index piece = 0; piece < pieces; piece += lanes) {
    const double* knot = knots + degree + piece;
    const RealLanes start = hn::LoadU(tag, knot);
    RealLanes weights[most][most];
    weights[0][0] = splat(1.0);
    BMS_UNROLL for (int order = 1; order <= degree; ++order) {
      RealLanes* const carried = weights[order];
      BMS_UNROLL for (int power = 0; power <= order; ++power) carried[power] = zero();
      BMS_UNROLL for (int b = 0; b < order; ++b) {
        const RealLanes high = hn::LoadU(tag, knot + b + 1);
        const RealLanes low = hn::LoadU(tag, knot + b + 1 - order);
        const RealLanes scale = splat(1.0) / (high - low);
        const RealLanes right = high - start;
        const RealLanes left = start - low;
        RealLanes below = zero();
        BMS_UNROLL for (int power = 0; power <= order; ++power) {
          const RealLanes term = power < order ? weights[b][power] * scale : zero();
          weights[b][power] = hn::MulAdd(right, term, carried[power] - below);
          carried[power] = hn::MulAdd(left, term, below);
          below = term;
        }
      }
    }
    double* row = polynomials + piece;
    BMS_UNROLL for (int b = 0; b <= degree; ++b) {
      BMS_UNROLL for (int power = 0; power <= degree; ++power, row += stride) {
        hn::StoreU(weights[b][power], tag, row);
      }
    }
  }
}

void tabulate_pieces(int degree, Index pieces, const double* knots, double* polynomials,
                     Index stride) {
  with_size<(spline_degree_limit + 1) / 2>((degree + 1) / 2, [&](auto half) BMS_LAMBDA {
    tabulate_of_degree<2 * decltype(half)::value - 1>(pieces, knots, polynomials, stride);
  });
}

/// out = scale (in - the sum over k < count of factors[k] times row k of `others`)
HWY_INLINE void eliminate(const double* in, const double* factors, Index count,
                          const double* others, double scale, Index width, Index stride,
                          double* out) {
  with_size<spline_degree_limit + 1>(count + 1, [&](auto size) BMS_LAMBDA {
    constexpr int terms = decltype(size)::value - 1;
    double factor[terms + 1];
    BMS_UNROLL for (int k = 0; k < terms; ++k) factor[k] = factors[k];
    const auto step = [&](auto shape, Index i) BMS_LAMBDA {
      auto sum = hn::LoadU(shape, in + i);
      BMS_UNROLL for (int k = 0; k < terms; ++k) {
        sum = hn::NegMulAdd(hn::Set(shape, factor[k]), hn::LoadU(shape, others + k * stride + i),
                            sum);
      }
      hn::StoreU(sum * hn::Set(shape, scale), shape, out + i);
    };
    Index i = 0;
    for (; i + lanes <= width; i += lanes) step(tag, i);
    constexpr hn::CappedTag<double, 2> one_complex;
    for (; i < width; i += Index{hn::MaxLanes(one_complex)}) step(one_complex, i);
  });
}

void substitute(int degree, Index size, const double* factors, const double* values,
                double* coefficients, Index width, Index stride) {
  for (Index row = 0; row < size; ++row) {
    const Index first = first_column(degree, size, row);
    eliminate(values + row * width, factors + row * (degree + 1), row - first,
              coefficients + first * stride, 1.0, width, stride, coefficients + row * stride);
  }
  for (Index row = size - 1; row >= 0; --row) {
    const Index before = row - first_column(degree, size, row);
    const double* diagonal = factors + row * (degree + 1) + before;
    Index after = degree - before;
    if (after > 0 && diagonal[after] == 0) --after;  // A B-spline vanishes at its first knot.
    double* out = coefficients + row * stride;
    eliminate(out, diagonal + 1, after, out + stride, *diagonal, width, stride, out);
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void tabulate_pieces(int degree, Index pieces, const double* knots, double* polynomials,
                     Index stride) {
  BMS_KERNEL(tabulate_pieces)(degree, pieces, knots, polynomials, stride);
}

void substitute(int degree, Index size, const double* factors, const double* values,
                double* coefficients, Index width, Index stride) {
  BMS_KERNEL(substitute)(degree, size, factors, values, coefficients, width, stride);
}

}  // namespace bms::detail
#endif
