#include "bms/sphere/eth.hpp"

#include "support/eth_race.hpp"

namespace {

using namespace bms;

template <int SpinWeight>
void eth_chain(benchmark::State& state, auto chain, auto factor) {
  Modes<0> alpha(static_cast<int>(state.range()));
  benchmarks::fill_with_waves(alpha.data());
  const auto library = [&]() -> Modes<SpinWeight> { return chain(alpha); };
  benchmarks::race(state, 64, library, [&] {
    Modes<SpinWeight> result(alpha.ell_max(), detail::Unset{});
    benchmarks::scale_by_hand(alpha.data().data(), result.data().data(), SpinWeight,
                              alpha.ell_max(), 1, factor);
    return result;
  });
}

void eth_squared(benchmark::State& state) {
  eth_chain<2>(state, eth * eth, benchmarks::eth_squared_factor);
}

void eth_nested(benchmark::State& state) {
  eth_chain<2>(
      state, [](const Modes<0>& f) { return eth(eth(f)); }, benchmarks::eth_squared_factor);
}

void eth_quartic(benchmark::State& state) {
  eth_chain<0>(state, 4 * pow<2>(ethbar) * pow<2>(eth),
               [](int ell) { return (ell - 1.0) * ell * (ell + 1.0) * (ell + 2.0); });
}

BENCHMARK(eth_squared)->Arg(8)->Arg(32)->Arg(128);
BENCHMARK(eth_nested)->Arg(8)->Arg(32)->Arg(128);
BENCHMARK(eth_quartic)->Arg(8)->Arg(32)->Arg(128);

}  // namespace
