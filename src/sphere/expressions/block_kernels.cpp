// The inner loops of field expressions, compiled for each instruction set.
#include "bms/sphere/grid.hpp"
#include "core/dispatch.hpp"
#include "core/plain_product.hpp"
#include "sphere/expressions/scratch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sphere/expressions/block_kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Calls step(descriptor, i) for whole vectors of doubles, then for what remains of the numbers.
template <class Step>
HWY_INLINE void over_doubles(Index numbers, const Step& step) {
  constexpr hn::CappedTag<double, 2> one_number;
  Index i = 0;
  for (; i + lanes <= 2 * numbers; i += lanes) step(tag, i);
  for (; i < 2 * numbers; i += Index{hn::MaxLanes(one_number)}) step(one_number, i);
}

template <bool Add>
HWY_INLINE void put_one(Complex& out, Complex value) {
  out = Add ? out + value : value;
}

template <bool Add>
HWY_INLINE void put_scaled(Complex* __restrict out, const Complex* __restrict in, Index count,
                           Complex weight) {
  if (weight.imag() != 0) {
    for (Index i = 0; i < count; ++i) put_one<Add>(out[i], plain_product(weight, in[i]));
    return;
  }
  if constexpr (lanes == 1) {  // The compiler still handles both parts at once.
    for (Index i = 0; i < count; ++i) put_one<Add>(out[i], weight.real() * in[i]);
    return;
  }
  const auto* from = reinterpret_cast<const double*>(in);
  auto* to = reinterpret_cast<double*>(out);
  over_doubles(count, [&](auto shape, Index i) BMS_LAMBDA {
    const auto value = hn::Set(shape, weight.real()) * hn::LoadU(shape, from + i);
    hn::StoreU(Add ? value + hn::LoadU(shape, to + i) : value, shape, to + i);
  });
}

template <bool Add>
HWY_INLINE void deposit_points(const fields::Demand& demand, const fields::StoredRows& source) {
  const Index count = demand.shape.grid->size();
  const Complex scale = demand.scale;
  for (Index row = 0; row < demand.rows; ++row) {
    Complex* out = demand.out + row * count;
    const Complex* in = source.data + row * source.stride;
    if (demand.conjugate) {
      for (Index i = 0; i < count; ++i)
        put_one<Add>(out[i], plain_product(scale, std::conj(in[i])));
    } else {
      put_scaled<Add>(out, in, count, scale);
    }
  }
}

/// conj(f)_{l,m} = (-1)^(s+m) conj(f_{l,-m}). `weight` includes the sign of the first, m = -l.
template <bool Add>
HWY_INLINE void put_conjugate(Complex* out, const Complex* in, Index count, Complex weight) {
  if (weight.imag() != 0) {
    for (Index i = 0; i < count; ++i, weight = -weight) {
      put_one<Add>(out[i], plain_product(weight, std::conj(in[count - 1 - i])));
    }
    return;
  }
  const double w = weight.real();
  const Complex* from = in + count - 1;
  put_one<Add>(*out++, {w * from->real(), -w * from->imag()});
  for (; from != in; from -= 2, out += 2) {
    put_one<Add>(out[0], {-w * from[-1].real(), w * from[-1].imag()});
    put_one<Add>(out[1], {w * from[-2].real(), -w * from[-2].imag()});
  }
}

template <bool Add>
HWY_INLINE void deposit_modes(const fields::Demand& demand, const fields::StoredRows& source) {
  const int spin = demand.spin_weight;
  const int low = std::max(lowest_ell(spin), lowest_ell(source.spin_weight));
  const int high = std::min(demand.shape.ell_max, source.ell_max);
  const Index columns = mode_count(spin, demand.shape.ell_max);
  const Index begin = std::min(mode_index(spin, low, -low), columns);
  const Index end = std::max(begin, mode_count(spin, high));
  const Complex scale = demand.scale;
  const fields::Factor* factors = demand.factors;
  const bool scaled = scale != 1.0;
  const bool mirrored = demand.conjugate;

  for (Index row = 0; row < demand.rows; ++row) {
    Complex* out = demand.out + row * columns;
    if constexpr (!Add) {
      std::fill(out, out + begin, Complex{});
      std::fill(out + end, out + columns, Complex{});
    }
    if (begin == end) continue;
    out += begin;
    const Complex* in =
        source.data + row * source.stride + mode_index(source.spin_weight, low, -low);
    if (!factors && !mirrored) {
      put_scaled<Add>(out, in, end - begin, scale);
      continue;
    }
    for (int ell = low; ell <= high; ++ell) {
      const Index count = 2 * Index{ell} + 1;
      Complex weight = scale;
      if (factors) {
        weight = {factors[ell].real, factors[ell].imag};
        if (scaled) weight = plain_product(scale, weight);
      }
      if (mirrored) {
        put_conjugate<Add>(out, in, count, weight * parity(source.spin_weight + ell));
      } else {
        put_scaled<Add>(out, in, count, weight);
      }
      out += count;
      in += count;
    }
  }
}

void deposit_rows(const fields::Demand& demand, const fields::StoredRows& source) {
  if (demand.shape.grid) {
    demand.add ? deposit_points<true>(demand, source) : deposit_points<false>(demand, source);
  } else {
    demand.add ? deposit_modes<true>(demand, source) : deposit_modes<false>(demand, source);
  }
}

void multiply_points(const Complex* __restrict a, const Complex* __restrict b, Index count,
                     Complex* __restrict out) {
  for (Index i = 0; i < count; ++i) out[i] = plain_product(a[i], b[i]);
}

template <int Terms>
HWY_INLINE void combine_terms(const double* weights, const double* rows, Index columns,
                              double* out) {
  double weight[Terms];
  std::copy_n(weights, Terms, weight);
  over_doubles(columns, [&](auto shape, Index i) BMS_LAMBDA {
    auto sum = hn::Zero(shape);
    BMS_UNROLL for (Index k = 0; k < Terms; ++k) {
      sum =
          hn::MulAdd(hn::Set(shape, weight[k]), hn::LoadU(shape, rows + 2 * k * columns + i), sum);
    }
    hn::StoreU(sum, shape, out + i);
  });
}

void combine_doubles(const double* weights, int terms, const double* rows, Index columns,
                     double* out) {
  if (terms == 4) combine_terms<4>(weights, rows, columns, out);
  if (terms == 6) combine_terms<6>(weights, rows, columns, out);
  if (terms == 8) combine_terms<8>(weights, rows, columns, out);
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void fields::deposit(const Demand& demand, const StoredRows& source) {
  static const auto kernel = BMS_KERNEL(deposit_rows);
  kernel(demand, source);
}

void fields::multiply_rows(const Block& a, const Block& b, Block& product) {
  const auto kernel = BMS_KERNEL(multiply_points);
  for (Index row = 0; row < product.rows(); ++row) {
    kernel(a.row(row), b.row(row), product.columns(), product.row(row));
  }
}

void fields::combine_rows(const double* weights, int terms, const Complex* rows, Index columns,
                          Complex* out) {
  static const auto kernel = BMS_KERNEL(combine_doubles);
  kernel(weights, terms, reinterpret_cast<const double*>(rows), columns,
         reinterpret_cast<double*>(out));
}

}  // namespace bms::detail
#endif
