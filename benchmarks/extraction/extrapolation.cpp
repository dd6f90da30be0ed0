// The fit of order 2 over 20 radii, with l <= 8 and 20,000 samples.
// benchmarks/compare_extraction.py runs it beside scri.
#include "bms/extraction/extrapolation.hpp"

#include <benchmark/benchmark.h>

#include <cmath>

#include "bms/waveform/series_arithmetic.hpp"
#include "support/memory.hpp"

namespace bms::bench {
namespace {

std::vector<ExtractionSphere> twenty_spheres() {
  const auto t = times_of(linspace(0, 9999.5, 20000));
  std::vector<ExtractionSphere> spheres;
  spheres.reserve(20);
  for (int j = 0; j < 20; ++j) {
    const double radius = 100 + 20 * j;
    const auto r = 1.01 * radius + 0.01 * sin(t / 300);
    const auto u = t - r - 2 * log(r / 2 - 1);
    AnyWaveform psi4(field_info<Psi4>(), t.times(), 8, Convention::sxs);
    psi4.metadata().radius = radius;
    psi4.metadata().finite_radius = true;
    for (std::size_t i = 0; i < psi4.size(); ++i) {
      const Complex turn = std::polar(1.0, -0.003 * u[i]);
      Complex value = 1 + 3 / radius;
      for (Complex& mode : psi4.row(i)) mode = value *= turn;
    }
    spheres.push_back({std::move(psi4), r, sqrt(1 - 2 / r), 1});
  }
  return spheres;
}

void polynomial_extrapolation(benchmark::State& state) {
  static const std::vector<ExtractionSphere> spheres = twenty_spheres();
  const auto run = [] { benchmark::DoNotOptimize(extrapolate(spheres).relative_error); };
  const auto input = static_cast<double>(spheres.size() * spheres[0].waveform.data().size_bytes());
  state.counters["memory_over_input"] = 1 + extra_bytes(run) / input;
  for (auto _ : state) run();
}
BENCHMARK(polynomial_extrapolation)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime();

}  // namespace
}  // namespace bms::bench
