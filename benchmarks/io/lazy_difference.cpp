// `norm((h | g) - h)` beside `h | g`, in alternation, on the strain in the file that BMS_STRAIN
// names.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <limits>

#include "bms/bms.hpp"
#include "bms/io.hpp"
#include "support/memory.hpp"

namespace {

using namespace bms;

void lazy_difference(benchmark::State& state) {
  const char* path = std::getenv("BMS_STRAIN");
  if (path == nullptr) return state.SkipWithError("set BMS_STRAIN to a catalog strain");
  const Waveform<Strain> h = read<Strain>(path);
  Modes<0> alpha(2);
  alpha(2, 0) = 0.02;
  const auto g = supertranslation(alpha) * lorentz_boost({2e-5, -1e-5, 1.5e-5}) *
                 rotation({1.0, 2.0, 3.0}, 0.7);
  const auto whole = [&] { benchmark::DoNotOptimize(evaluate(h | g)); };
  const auto fused = [&] { benchmark::DoNotOptimize(norm((h | g) - h)); };
  const auto seconds = [](const auto& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  double whole_time = std::numeric_limits<double>::infinity();
  double fused_time = whole_time;
  for ([[maybe_unused]] const auto iteration : state) {
    whole_time = std::min(whole_time, seconds(whole));
    fused_time = std::min(fused_time, seconds(fused));
  }
  state.counters["ratio"] = fused_time / whole_time;
  state.counters["waveforms_held"] =
      bench::extra_bytes(fused) / static_cast<double>(h.data().size_bytes());

  const Waveform<Strain> seen = resample(h | g, norm((h | g) - h).times());
  const Series<double> stored =
      norm(seen - time_window(h, seen.times().front(), seen.times().back()));
  if (std::ranges::max(abs(stored - norm((h | g) - h))) > 1e-12) {
    state.SkipWithError("the fused and the stored difference disagree");
  }
}

BENCHMARK(lazy_difference)->Iterations(15);

}  // namespace
