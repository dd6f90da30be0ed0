// How the engine's time and memory grow with the number of samples, with l, and with the fields.
#include <benchmark/benchmark.h>

#include <bms/bms.hpp>

#include "support/memory.hpp"

namespace {

using namespace bms;

/// Each mode turns at m times an orbital frequency, and is a tenth as strong for each step in l.
AnyWaveform steady_orbit(const FieldInfo& field, std::int64_t samples, int ell_max) {
  std::vector<double> times(static_cast<std::size_t>(samples));
  for (std::size_t i = 0; i < times.size(); ++i) {
    const auto index = static_cast<double>(i);
    times[i] = 0.1 * (index + 0.02 * std::sin(index));
  }
  AnyWaveform waveform(field, times, ell_max);
  for (std::size_t i = 0; i < times.size(); ++i) {
    const Complex turn = std::polar(1.0, -0.02 * times[i]);
    Complex phase = 1.0;
    for (int m = 0; m <= ell_max; ++m, phase *= turn) {
      const int lowest = std::max(m, waveform.ell_min());
      double size = std::pow(0.1, lowest);
      for (int ell = lowest; ell <= ell_max; ++ell, size /= 10) {
        waveform(i, ell, m) = size * phase;
        waveform(i, ell, -m) = size * std::conj(phase);
      }
    }
  }
  return waveform;
}

/// The boost carries the origin equally far in every run, so all need about the same grid.
BmsElement drifting_frame(double duration) {
  Modes<0> alpha(4);
  for (int ell = 1; ell <= 4; ++ell) set_real_mode(alpha, ell, ell - 1, 0.02);
  return supertranslation(alpha) *
         lorentz_boost(Eigen::Vector3d(2, -1, 1) * 0.01 / (duration + 400)) *
         rotation(normalized(quaternion(1, 2, 3, 4)));
}

/// Compares the first field with its direct evaluation along one direction, which needs no grid.
bool agrees_with_direct_sum(const AnyBundle& data, const BmsElement& g, const AnyBundle& seen) {
  const AnyWaveform& field = seen.fields().front();
  const SpatialRotor point = spherical_rotor(1, 2);
  const std::size_t row = field.size() / 2;
  const TransformOptions there{.ell_max = field.ell_max() + 12, .times = {{field.times()[row]}}};
  const AnyWaveform wide = transform(data.fields().front(), g, there).data;
  const Complex direct = values_along(data.fields().front() | g, point, there).values[0];
  double gap = std::abs(Harmonics(-2, wide.ell_max()).sum(wide.row(0), point) - direct);
  for (std::size_t i = 0; i < field.row(row).size(); ++i) {
    gap = std::max(gap, std::abs(field.row(row)[i] - wide.row(0)[i]));
  }
  return gap < 1e-10;
}

/// The arguments are the samples, ell_max, and the number of fields.
void engine(benchmark::State& state) {
  const std::int64_t samples = state.range(0);
  std::vector<AnyWaveform> fields;
  for (const char* name : {"psi4", "psi3", "psi2", "psi1", "psi0", "sigma"}) {
    if (std::ssize(fields) == state.range(2)) break;
    fields.push_back(steady_orbit(field_named(name), samples, static_cast<int>(state.range(1))));
  }
  const AnyBundle data(std::move(fields));
  const BmsElement g = drifting_frame(data.times().back());

  double bytes = 0;
  bool correct = false;
  const double extra = bench::extra_bytes([&] {
    const auto [seen, report] = transform(data, g);
    for (const AnyWaveform& field : seen.fields()) {
      bytes += static_cast<double>(field.data().size_bytes());
    }
    state.counters["rings"] = report.most_rings;
    correct = report.tolerance_met() && agrees_with_direct_sum(data, g, seen);
  });
  if (!correct) state.SkipWithError("the result is wrong");
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(transform(data, g));

  state.counters["memory/(in+out)"] = (bytes + extra) / (2 * bytes);
  state.counters["per_sample"] = {
      static_cast<double>(samples),
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

/// A call as a solver makes it, with a fixed grid and no estimates. With `reuse`, the plan is kept,
/// so the difference between the two is the whole set-up.
void solver_call(benchmark::State& state, bool reuse) {
  const AnyBundle data({steady_orbit(field_info<Psi4>(), 260, 8)});
  const BmsElement g = drifting_frame(26);
  const TransformOptions options{.times = {{data.times().begin() + 30, data.times().end() - 30}},
                                 .rings = 12,
                                 .estimate_errors = false};
  const TransformPlan plan(data.times(), g, options);
  if (!agrees_with_direct_sum(data, g, plan.apply(data).data)) {
    state.SkipWithError("the result is wrong");
  }
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(reuse ? plan.apply(data) : transform(data, g, options));
  }
}

/// The search for the complete slices, under a supertranslation with every mode up to some l.
void set_up(benchmark::State& state) {
  Modes<0> alpha(static_cast<int>(state.range()));
  for (int ell = 1; ell <= alpha.ell_max(); ++ell) {
    for (int m = 1; m <= ell; ++m) set_real_mode(alpha, ell, m, std::polar(1e-4, ell * m * 2.3));
  }
  const std::vector<double> times = linspace(0, 100, 1001);
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(TransformPlan(times, supertranslation(alpha)));
  }
}

void engine_cases(benchmark::internal::Benchmark* cases) {
  cases->ArgNames({"samples", "ell_max", "fields"});
  for (const int samples : {200, 2'000, 20'000, 200'000, 2'000'000}) cases->Args({samples, 8, 1});
  for (const int ell_max : {4, 16, 32, 64}) cases->Args({2'000, ell_max, 1});
  for (const int samples : {2'000, 20'000, 200'000}) cases->Args({samples, 8, 6});
}

}  // namespace

BENCHMARK(engine)->Apply(engine_cases)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(set_up)->Arg(50)->Arg(100)->Arg(200)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver_call, new_plan, false)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver_call, kept_plan, true)->UseRealTime()->Unit(benchmark::kMillisecond);
