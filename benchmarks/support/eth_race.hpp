// Times a chain of eth and the same work as a plain loop, in alternation. Reports the best time of
// each and their ratio. Both allocate their result and leave it unset.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <span>

#include "bms/sphere/modes.hpp"

namespace bms::benchmarks {

inline void fill_with_waves(std::span<Complex> numbers) {
  double phase = 0;
  for (Complex& number : numbers) number = std::polar(1.0, phase += 1.7);
}

/// out = factor(l) * in for `rows` functions, from spin weight 0 to `spin_weight`.
template <class Factor>
void scale_by_hand(const Complex* in, Complex* out, int spin_weight, int ell_max, std::size_t rows,
                   Factor factor) {
  for (std::size_t row = 0; row < rows; ++row) {
    in += mode_count(0, spin_weight - 1);
    for (int ell = spin_weight; ell <= ell_max; ++ell) {
      const double weight = factor(ell);
      for (int m = -ell; m <= ell; ++m) *out++ = weight * *in++;
    }
  }
}

inline constexpr auto eth_squared_factor = [](int ell) {
  return 0.5 * std::sqrt((ell - 1.0) * ell * (ell + 1.0) * (ell + 2.0));
};

template <class Library, class Hand>
void race(benchmark::State& state, int repeats, Library library, Hand hand) {
  const auto nanoseconds = [repeats](auto work) {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < repeats; ++i) {
      const auto result = work();
      benchmark::DoNotOptimize(result.data().data());
      benchmark::ClobberMemory();
    }
    const auto elapsed = std::chrono::steady_clock::now() - start;
    return std::chrono::duration<double, std::nano>(elapsed).count() / repeats;
  };
  double library_time = std::numeric_limits<double>::infinity();
  double hand_time = library_time;
  for ([[maybe_unused]] const auto iteration : state) {
    library_time = std::min(library_time, nanoseconds(library));
    hand_time = std::min(hand_time, nanoseconds(hand));
  }
  state.counters["library_ns"] = library_time;
  state.counters["by_hand_ns"] = hand_time;
  state.counters["ratio"] = library_time / hand_time;

  const auto close = [](Complex a, Complex b) { return std::abs(a - b) <= 1e-14 * std::abs(b); };
  if (!std::ranges::equal(library().data(), hand().data(), close)) {
    state.SkipWithError("the chain and the plain loop disagree");
  }
}

}  // namespace bms::benchmarks
