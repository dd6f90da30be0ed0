// Composing, inverting and evaluating elements. Each case checks its result on points.
#include "../../tests/support/elements.hpp"

#include <benchmark/benchmark.h>

#include <cmath>
#include <vector>

#include "bms/group.hpp"
#include "bms/sphere/harmonics.hpp"

namespace {

using namespace bms;

const ScriPoint probe{3.0, {0.48, 0.6, 0.64}};

void require_same(benchmark::State& state, const ScriPoint& a, const ScriPoint& b) {
  if (!(std::abs(a.u - b.u) + (a.direction - b.direction).norm() < 1e-11)) {
    state.SkipWithError("wrong result");
  }
}

/// supertranslation * boost * rotation, up to l = 8, as a `Chain` or a `BmsElement`.
template <bool AtRunTime>
auto three_factors(unsigned seed) {
  const auto [alpha, turn, v] = testing::RandomElements(seed).parameters(8, 0.5);
  auto g = supertranslation(alpha) * lorentz_boost(v) * rotation(turn);
  if constexpr (AtRunTime) {
    return BmsElement(g);
  } else {
    return g;
  }
}

template <bool AtRunTime>
void compose(benchmark::State& state) {
  auto a = three_factors<AtRunTime>(1);
  const auto b = three_factors<AtRunTime>(2);
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(a);
    benchmark::DoNotOptimize(a * b);
  }
  require_same(state, to_old_frame(a * b, probe), to_old_frame(a, to_old_frame(b, probe)));
}
BENCHMARK(compose<false>)->Name("compose/chain");
BENCHMARK(compose<true>)->Name("compose/run_time");

template <bool AtRunTime>
void invert(benchmark::State& state) {
  auto g = three_factors<AtRunTime>(1);
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(g);
    benchmark::DoNotOptimize(inverse(g));
  }
  require_same(state, to_old_frame(inverse(g), to_old_frame(g, probe)), probe);
}
BENCHMARK(invert<false>)->Name("invert/chain");
BENCHMARK(invert<true>)->Name("invert/run_time");

/// Times `at` on a cycle of points.
void time_points(benchmark::State& state, const BmsElement& g) {
  testing::RandomElements random(3);
  std::vector<SpatialRotor> points(64);
  for (SpatialRotor& point : points) point = random.rotor();
  std::size_t i = 0;
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(g.at(points[i++ % 64]));
}

void supertranslation_at(benchmark::State& state) {
  const auto ell_max = static_cast<int>(state.range(0));
  const Modes<0> alpha = testing::RandomElements(4).real_modes(ell_max, 0.1);
  const BmsElement g = supertranslation(alpha);
  time_points(state, g);
  const SpatialRotor point = spherical_rotor(1, 2);
  if (!(std::abs(g.at(point).alpha - Harmonics(0, ell_max).sum(alpha.data(), point)) < 1e-13)) {
    state.SkipWithError("wrong result");
  }
}
BENCHMARK(supertranslation_at)->Name("at/supertranslation")->Arg(4)->Arg(8);

void ten_factors_at(benchmark::State& state) {
  testing::RandomElements random(5);
  const BmsElement g = random.element(8, 0.5) * random.element(8, 0.5) * random.element(8, 0.5) *
                       translation(1.0, random.vector(1));
  time_points(state, g);
  require_same(state, to_new_frame(g, to_old_frame(g, probe)), probe);
}
BENCHMARK(ten_factors_at)->Name("at/ten_factors");

void small_step(benchmark::State& state) {
  const BmsGenerator step = testing::RandomElements(6).generator(4, 1e-3);
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(exp(step));
  require_same(state, to_old_frame(exp(step), probe),
               to_old_frame(exp(step / 2) * exp(step / 2), probe));
}
BENCHMARK(small_step)->Name("exp/small_step");

void three_parameters(benchmark::State& state) {
  testing::RandomElements random(7);
  const BmsElement g = random.element(4, 1e-4) * random.element(4, 1e-4);
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(to_parameters(g, 8));
  require_same(state, to_old_frame(to_element(to_parameters(g, 8).value), probe),
               to_old_frame(g, probe));
}
BENCHMARK(three_parameters)->Name("to_parameters");

}  // namespace
