// Maps 1,000 samples of a displaced Kerr, up to l = 8, to the superrest frame, on one thread.
// benchmarks/compare_superrest.py builds the same data for scri, and reads the counters.
#include "bms/frames/superrest.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bms/charges/bianchi.hpp"
#include "bms/group.hpp"

namespace {

using namespace bms;

constexpr double kerr_spin = 0.7;

std::vector<double> thousand_times(double reach) {
  std::vector<double> times(1000);
  for (std::size_t i = 0; i < times.size(); ++i) {
    times[i] = std::lerp(-reach, reach, static_cast<double>(i) / 999);
  }
  return times;
}

BondiData displaced_kerr() {
  Modes<0> alpha(2);
  set_real_mode(alpha, 1, 0, 0.2);
  set_real_mode(alpha, 1, 1, {0.1, -0.05});
  set_real_mode(alpha, 2, 0, 0.1);
  set_real_mode(alpha, 2, 1, {0.03, 0.02});
  set_real_mode(alpha, 2, 2, {-0.02, 0.04});
  const BmsElement g = to_element({alpha, normalized(quaternion(4, 1, 2, 3)), {1e-3, -2e-3, 3e-3}});
  return transform(kerr(thousand_times(110), 1, {0, 0, kerr_spin}, 8), g,
                   {.tolerance = 1e-13, .times = thousand_times(100)})
      .data;
}

void superrest_of_kerr(benchmark::State& state) {
  const BondiData data = displaced_kerr();
  const SuperrestOptions options{.window = TimeRange{-50, 50},
                                 .transform = {.tolerance = 1e-12, .threads = 1}};
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(to_superrest_frame(data, 0, options));
  }

  const BondiData found = to_superrest_frame(data, 0, options).data;
  const BondiData rest = kerr(found.times(), 1, {0, 0, kerr_spin}, 8);
  double error = 0;
  double input_sum = 0;
  for (std::size_t field = 0; field < 6; ++field) {
    const auto modes = found.views()[field].data();
    const auto expected = rest.views()[field].data();
    for (std::size_t i = 0; i < modes.size(); ++i) {
      error = std::max(error, std::abs(modes[i] - expected[i]));
    }
    const auto given = data.views()[field].data();
    for (const Complex mode : given) input_sum += mode.real() + 2 * mode.imag();
  }
  state.counters["error"] = error;
  state.counters["input_sum"] = input_sum;
  if (!(error < 1e-10)) state.SkipWithError("the result is not Kerr at rest");
}

BENCHMARK(superrest_of_kerr)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime();

}  // namespace
