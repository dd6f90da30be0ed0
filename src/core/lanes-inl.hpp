// What all vector kernels share. Each lane holds another time, or another function, so the kernels
// read like scalar code. Highway includes every -inl header once for each instruction set.
#if defined(BMS_SPHERE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BMS_SPHERE_LANES_INL
#undef BMS_SPHERE_LANES_INL
#else
#define BMS_SPHERE_LANES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <type_traits>

#include "bms/core/storage.hpp"

#ifndef BMS_UNROLL
#define BMS_UNROLL _Pragma("GCC unroll 16")
#define BMS_LAMBDA HWY_ATTR __attribute__((always_inline))
#endif

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<double> tag;
constexpr Index lanes = hn::MaxLanes(tag);

/// The number of vector registers, which bounds the size of a tile.
constexpr int registers = lanes >= 8 ? 32 : 16;

/// Complex numbers in a line of the cache.
constexpr Index cache_line = 64 / sizeof(Complex);

using RealLanes = hn::Vec<hn::ScalableTag<double>>;

/// Real and imaginary parts are kept apart, so that complex arithmetic needs no shuffles.
struct ComplexLanes {
  RealLanes re, im;
};

HWY_INLINE RealLanes zero() { return hn::Zero(tag); }
HWY_INLINE RealLanes splat(double value) { return hn::Set(tag, value); }
HWY_INLINE ComplexLanes splat(const Complex& z) { return {splat(z.real()), splat(z.imag())}; }

/// A plain assignment of the pair would make g++ copy it through memory, in small pieces.
HWY_INLINE void assign(ComplexLanes& target, const ComplexLanes& value) {
  target.re = value.re;
  target.im = value.im;
}

HWY_INLINE ComplexLanes add(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.re + b.re, a.im + b.im};
}
HWY_INLINE ComplexLanes subtract(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.re - b.re, a.im - b.im};
}
HWY_INLINE ComplexLanes conjugate(const ComplexLanes& a) { return {a.re, hn::Neg(a.im)}; }
HWY_INLINE ComplexLanes multiply(RealLanes a, const ComplexLanes& b) {
  return {a * b.re, a * b.im};
}
HWY_INLINE ComplexLanes multiply(const ComplexLanes& a, const ComplexLanes& b) {
  return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.im, b.re, a.re * b.im)};
}

/// sum += a b
HWY_INLINE void add_product(ComplexLanes& sum, RealLanes a, const ComplexLanes& b) {
  sum.re = hn::MulAdd(a, b.re, sum.re);
  sum.im = hn::MulAdd(a, b.im, sum.im);
}
HWY_INLINE void add_product(ComplexLanes& sum, const ComplexLanes& a, const ComplexLanes& b) {
  sum.re = hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, sum.re));
  sum.im = hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, sum.im));
}

/// sum + |a|^2
HWY_INLINE RealLanes add_norm(RealLanes sum, const ComplexLanes& a) {
  return hn::MulAdd(a.re, a.re, hn::MulAdd(a.im, a.im, sum));
}

/// Room for `count` vectors in `storage`, which grows if it must.
HWY_INLINE ComplexLanes* vectors(Buffer<double>& storage, Index count) {
  if (std::ssize(storage) < 2 * lanes * count) storage = Buffer<double>(to_size(2 * lanes * count));
  return reinterpret_cast<ComplexLanes*>(storage.data());
}

/// Asks for memory in order, which is quicker than missing it in the order of use.
HWY_INLINE void prefetch(const void* start, Index complex_numbers) {
  for (Index i = 0; i < complex_numbers; i += cache_line) {
    __builtin_prefetch(static_cast<const Complex*>(start) + i);
  }
}

/// Calls body(std::integral_constant<int, size>), for a size from 1 to Most.
template <int Most, class Body>
HWY_INLINE void with_size(Index size, const Body& body) {
  if constexpr (Most > 1) {
    if (size < Most) return with_size<Most - 1>(size, body);
  }
  body(std::integral_constant<int, Most>{});
}

/// Covers `count` items with calls body(first, size), where the size is a constant up to Most.
/// The last two tiles share the remainder, since a very small tile cannot fill the pipeline.
template <int Most, class Body>
HWY_INLINE void for_each_tile(Index count, const Body& body) {
  for (Index first = 0; first < count;) {
    const Index left = count - first;
    const Index size = left <= Most ? left : std::min<Index>(Most, (left + 1) / 2);
    with_size<Most>(size, [&](auto constant) BMS_LAMBDA { body(first, constant); });
    first += size;
  }
}

HWY_INLINE void transpose(RealLanes (&square)[lanes]) {
#if HWY_TARGET != HWY_SCALAR
  BMS_UNROLL for (Index round = 1; round < lanes; round *= 2) {
    RealLanes shuffled[lanes];
    BMS_UNROLL for (Index i = 0; i < lanes / 2; ++i) {
      shuffled[i] = hn::ConcatEven(tag, square[2 * i + 1], square[2 * i]);
      shuffled[i + lanes / 2] = hn::ConcatOdd(tag, square[2 * i + 1], square[2 * i]);
    }
    BMS_UNROLL for (Index i = 0; i < lanes; ++i) square[i] = shuffled[i];
  }
#else
  static_cast<void>(square);
#endif
}

/// Turns up to `lanes` rows of `columns` numbers into one vector a column. Spare lanes repeat the
/// last row.
inline void rows_to_lanes(const Complex* table, Index rows, Index columns, Index stride,
                          ComplexLanes* packed) {
  const Index width = 2 * columns;
  const double* row[lanes];
  BMS_UNROLL for (Index i = 0; i < lanes; ++i) {
    row[i] = reinterpret_cast<const double*>(table + std::min(i, rows - 1) * stride);
  }
  auto* out = reinterpret_cast<double*>(packed);
  if (width < lanes) {
    for (Index i = 0; i < width * lanes; ++i) out[i] = row[i % lanes][i / lanes];
    return;
  }
  for (Index start = 0; start < width; start += lanes) {
    const Index column = std::min(start, width - lanes);  // The last square overlaps.
    RealLanes square[lanes];
    BMS_UNROLL for (Index i = 0; i < lanes; ++i) square[i] = hn::LoadU(tag, row[i] + column);
    transpose(square);
    BMS_UNROLL for (Index i = 0; i < lanes; ++i) {
      hn::Store(square[i], tag, out + (column + i) * lanes);
    }
  }
}

inline void rows_to_lanes(const Complex* table, Index rows, Index columns, ComplexLanes* packed) {
  rows_to_lanes(table, rows, columns, columns, packed);
}

/// The inverse of `rows_to_lanes`.
inline void lanes_to_rows(const ComplexLanes* packed, Index rows, Index columns, Complex* table) {
  const Index width = 2 * columns;
  const auto* in = reinterpret_cast<const double*>(packed);
  auto* out = reinterpret_cast<double*>(table);
  if (width < lanes || rows < lanes) {
    for (Index i = 0; i < std::min(rows, lanes); ++i) {
      for (Index j = 0; j < width; ++j) out[i * width + j] = in[j * lanes + i];
    }
    return;
  }
  for (Index start = 0; start < width; start += lanes) {
    const Index column = std::min(start, width - lanes);
    RealLanes square[lanes];
    BMS_UNROLL for (Index i = 0; i < lanes; ++i) {
      square[i] = hn::Load(tag, in + (column + i) * lanes);
    }
    transpose(square);
    BMS_UNROLL for (Index i = 0; i < lanes; ++i) {
      hn::StoreU(square[i], tag, out + i * width + column);
    }
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
