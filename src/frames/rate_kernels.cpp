#include "frames/rate_kernels.hpp"

#include "core/dispatch.hpp"
#include "core/plain_product.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "frames/rate_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

void add_products_at(double u, Index points, const Complex* __restrict constant,
                     const Complex* __restrict slope, const Complex* __restrict operand,
                     Complex* __restrict sum) {
  for (Index i = 0; i < points; ++i)
    sum[i] += plain_product(constant[i] + u * slope[i], operand[i]);
}

void add_overlaps_at(double u, Index points, Complex* __restrict constant,
                     Complex* __restrict slope, const Complex* __restrict operand,
                     const Complex* __restrict other) {
  for (Index i = 0; i < points; ++i) {
    const Complex product = plain_product(std::conj(operand[i]), other[i]);
    constant[i] += product;
    slope[i] += u * product;
  }
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

void add_products(LinearInTime<const Complex> factor, std::span<const double> times,
                  const Complex* operand, Complex* sum) {
  const auto kernel = BMS_KERNEL(add_products_at);
  for (Index i = 0; i < std::ssize(times); ++i) {
    const Index row = i * factor.points;
    kernel(times[to_size(i)], factor.points, factor.constant, factor.slope, operand + row,
           sum + row);
  }
}

void add_overlaps(LinearInTime<Complex> sums, std::span<const double> times, const Complex* operand,
                  const Complex* other) {
  const auto kernel = BMS_KERNEL(add_overlaps_at);
  for (Index i = 0; i < std::ssize(times); ++i) {
    const Index row = i * sums.points;
    kernel(times[to_size(i)], sums.points, sums.constant, sums.slope, operand + row, other + row);
  }
}

}  // namespace bms::detail
#endif
