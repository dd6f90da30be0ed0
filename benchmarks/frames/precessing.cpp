// Aligns 200 seeded precessing inspirals with no guess, on one thread. Each must reach 1e-8.
#include "../../tests/support/precessing.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <iostream>
#include <limits>

#include "bms/frames/alignment.hpp"

namespace {

/// Infinite if the search fails.
double residual_of_case(unsigned seed) {
  const bms::testing::PrecessingCase each = bms::testing::precessing_case(seed);
  try {
    return bms::find_alignment(each.moving, each.target, each.window, {.transform = {.threads = 1}})
        .residual;
  } catch (const bms::Error& error) {
    std::cerr << error.what() << '\n';
    return std::numeric_limits<double>::infinity();
  }
}

void align_precessing(benchmark::State& state) {
  constexpr unsigned cases = 200;
  unsigned aligned = 0;
  double worst = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    for (unsigned seed = 0; seed < cases; ++seed) {
      const double residual = residual_of_case(seed);
      worst = std::max(worst, residual);
      if (residual < 1e-8) {
        ++aligned;
      } else {
        std::cerr << "seed " << seed << " leaves a residual of " << residual << '\n';
      }
    }
  }
  state.counters["aligned"] = aligned;
  state.counters["worst_residual"] = worst;
  if (aligned < cases) state.SkipWithError("not every case was aligned");
}

BENCHMARK(align_precessing)->Iterations(1)->Unit(benchmark::kSecond)->MeasureProcessCPUTime();

}  // namespace
