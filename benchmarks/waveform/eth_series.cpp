#include <numeric>
#include <utility>
#include <vector>

#include "bms/sphere/eth.hpp"
#include "bms/waveform/time_series.hpp"
#include "support/eth_race.hpp"

namespace {

using namespace bms;

void eth_series(benchmark::State& state) {
  std::vector<double> times(detail::to_size(state.range()));
  std::iota(times.begin(), times.end(), 0.0);
  TimeSeries<0> f(times, 8);
  benchmarks::fill_with_waves(f.data());
  const auto library = [&]() -> TimeSeries<2> { return eth(eth(f)); };
  benchmarks::race(state, 1, library, [&] {
    std::vector<double> factors(9);
    for (int ell = 2; ell <= 8; ++ell)
      factors[detail::to_size(ell)] = benchmarks::eth_squared_factor(ell);
    auto table = detail::unset_table(f.size(), 2, f.ell_max());
    benchmarks::scale_by_hand(f.data().data(), table.data(), 2, f.ell_max(), f.size(),
                              [&](int ell) { return factors[detail::to_size(ell)]; });
    return TimeSeries<2>(times, std::move(table));
  });
}

BENCHMARK(eth_series)->Arg(200)->Arg(10000);

}  // namespace
