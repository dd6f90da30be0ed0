#include "transform/accuracy/norm_kernels.hpp"

#include <cmath>

#include "core/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/accuracy/norm_kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

double combination_norm(const Complex* rows, Index columns, std::span<const double> weights) {
  const auto* numbers = reinterpret_cast<const double*>(rows);
  const Index width = 2 * columns;
  double total = 0;
  with_size<9>(std::ssize(weights), [&](auto size) BMS_LAMBDA {
    constexpr Index terms = decltype(size)::value;
    Index i = 0;
    const auto add_squares = [&](auto shape) BMS_LAMBDA {
      constexpr Index step = hn::MaxLanes(decltype(shape){});
      auto squares = hn::Zero(shape);
      for (; i + step <= width; i += step) {
        auto sum = hn::Zero(shape);
        BMS_UNROLL for (Index k = 0; k < terms; ++k) {
          sum = hn::MulAdd(hn::Set(shape, weights[to_size(k)]),
                           hn::LoadU(shape, numbers + k * width + i), sum);
        }
        squares = hn::MulAdd(sum, sum, squares);
      }
      total += hn::GetLane(hn::SumOfLanes(shape, squares));
    };
    add_squares(tag);
    add_squares(hn::CappedTag<double, 2>{});
  });
  return std::sqrt(total);
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

double combination_norm(const Complex* rows, Index columns, std::span<const double> weights) {
  return BMS_KERNEL(combination_norm)(rows, columns, weights);
}

}  // namespace bms::detail
#endif
