// The cost of the charges of l <= 8 data, for the given number of times.
#include "bms/charges/charges.hpp"

#include <benchmark/benchmark.h>

#include <cmath>
#include <numbers>
#include <vector>

#include "bms/charges/bianchi.hpp"

namespace {

using namespace bms;

/// A unit mass whose shear has one mode, (2, 2), which radiates a known power.
struct SteadySource {
  static constexpr double amplitude = 0.1, frequency = 0.1, step = 0.1;
  static constexpr double power =
      amplitude * amplitude * frequency * frequency / (4 * std::numbers::pi);

  static BondiData data(std::size_t count) {
    std::vector<double> times(count);
    for (std::size_t i = 0; i < count; ++i) times[i] = step * static_cast<double>(i);
    TimeSeries<2> shear(times, 8);
    for (std::size_t i = 0; i < count; ++i)
      shear(i, 2, 2) = std::polar(amplitude, frequency * times[i]);
    return bondi_data(shear, {.psi2 = Modes<0>(0) - 1}, 8);
  }
};

/// `last_energy(data)` computes some charges, and returns the energy at the last time.
void charges_of_steady_source(benchmark::State& state, auto last_energy) {
  const BondiData data = SteadySource::data(detail::to_size(state.range()));
  double energy = 0;
  for ([[maybe_unused]] const auto iteration : state) energy = last_energy(data);
  state.SetItemsProcessed(state.iterations() * state.range());
  if (!(std::abs(energy - 1 + SteadySource::power * data.times().back()) < 1e-10)) {
    state.SkipWithError("the energy is wrong");
  }
}

void all_poincare_charges(benchmark::State& state) {
  charges_of_steady_source(
      state, [](const BondiData& data) { return poincare_charges(data).back().four_momentum[0]; });
}

void moreschi_supermomentum(benchmark::State& state) {
  charges_of_steady_source(state, [](const BondiData& data) {
    const TimeSeries<0> psi = supermomentum(data, Supermomentum::moreschi);
    return -psi(psi.size() - 1, 0, 0).real() * std::numbers::inv_sqrtpi / 2;
  });
}

BENCHMARK(all_poincare_charges)->Arg(16)->Arg(1000)->Unit(benchmark::kMicrosecond);
BENCHMARK(moreschi_supermomentum)->Arg(16)->Arg(1000)->Unit(benchmark::kMicrosecond);

}  // namespace
