#include <omp.h>

#include <algorithm>
#include <array>

#include "core/dispatch.hpp"
#include "peers/limits.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "peers/limits_kernels.cpp"
#include <hwy/foreach_target.h>

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace bms::detail::HWY_NAMESPACE {

/// Twelve independent chains fill the pipeline. Returns the operations done, or 0 if they diverged.
double multiply_add(Index rounds, double factor) {
  RealLanes chains[12];
  BMS_UNROLL for (int i = 0; i < 12; ++i) chains[i] = splat(i);
  for (Index round = 0; round < rounds; ++round) {
    BMS_UNROLL for (RealLanes& chain : chains) chain =
        hn::MulAdd(chain, splat(factor), splat(factor));
  }
  RealLanes sum = zero();
  BMS_UNROLL for (const RealLanes chain : chains) sum = sum + chain;
  return hn::GetLane(sum) < 1e6 ? static_cast<double>(12 * lanes * rounds) : 0;
}

}  // namespace bms::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bms::detail {

/// The median rate of `work`, which returns its own amount.
template <class Work>
double median_rate(Work work) {
  std::array<double, 15> rates{};
  for (double& rate : rates) {
    const double start = omp_get_wtime();
    const double amount = work();
    rate = amount / (omp_get_wtime() - start);
  }
  std::ranges::sort(rates);
  return rates[rates.size() / 2];
}

auto multiply_add_kernel() { return BMS_KERNEL(multiply_add); }

}  // namespace bms::detail

double bms::bench::peak_operations() {
  return detail::median_rate([] { return detail::multiply_add_kernel()(5'000'000, 0.5); });
}

double bms::bench::peak_bandwidth() {
  detail::Buffer<double> from(std::size_t{1} << 25, 1.0);
  detail::Buffer<double> to(from.size(), 0.0);
  return detail::median_rate([&] {
    std::ranges::copy(from, to.begin());
    return 16 * static_cast<double>(from.size()) * to.back();
  });
}
#endif
