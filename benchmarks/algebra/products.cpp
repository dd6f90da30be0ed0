// Each case times a formula and the same arithmetic written out term by term, in alternation, and
// reports the best time of each for one product, and their ratio.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "algebra/by_hand.hpp"
#include "bms/algebra.hpp"

namespace {

using namespace bms;

struct RotorProduct {
  static constexpr BladeSet left = BladeSet::even, right = BladeSet::even;
  static constexpr auto by_hand = by_hand::rotor_product;
  template <class A, class B, class C>
  [[gnu::always_inline]] static void formula(const A& a, const B& b, C& c) {
    c = a * b;
  }
};

struct RotorSandwich {
  static constexpr BladeSet left = BladeSet::even, right = BladeSet::vector;
  static constexpr auto by_hand = by_hand::sandwich;
  template <class A, class B, class C>
  [[gnu::always_inline]] static void formula(const A& a, const B& b, C& c) {
    c = sandwich(a, b);
  }
};

/// The sandwich spelled out, which relies on the projection to prune the trivector's terms.
struct SpelledSandwich : RotorSandwich {
  template <class A, class B, class C>
  [[gnu::always_inline]] static void formula(const A& a, const B& b, C& c) {
    c = grade<1>(a * b * ~a);
  }
};

struct FullProduct {
  static constexpr BladeSet left = BladeSet::all, right = BladeSet::all;
  static constexpr auto by_hand = by_hand::full_product;
  template <class A, class B, class C>
  [[gnu::always_inline]] static void formula(const A& a, const B& b, C& c) {
    c = a * b;
  }
};

template <BladeSet Blades>
std::vector<Multivector<Blades>> samples(std::ptrdiff_t count, double phase) {
  std::vector<Multivector<Blades>> values(static_cast<std::size_t>(count));
  for (auto& value : values) {
    for (double& component : value.components) component = std::sin(phase += 1.7);
  }
  return values;
}

template <class Work>
[[gnu::noinline]] double nanoseconds(const Work& work) {
  constexpr int repeats = 8;
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < repeats; ++i) {
    work();
    benchmark::ClobberMemory();
  }
  const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
  return elapsed.count() / repeats;
}

/// Both versions write to the same memory, whose place in the cache would otherwise favour one.
/// `element(i)` reads from it.
template <class Library, class Hand, class Element>
void compare(benchmark::State& state, const Library& library, const Hand& hand,
             const Element& element) {
  std::vector<Multivector<BladeSet::all>> results(static_cast<std::size_t>(state.range()));
  library();
  for (std::size_t i = 0; i < results.size(); ++i) results[i] = element(i);

  double library_time = std::numeric_limits<double>::infinity();
  double hand_time = library_time;
  for ([[maybe_unused]] const auto iteration : state) {
    library_time = std::min(library_time, nanoseconds(library));
    hand_time = std::min(hand_time, nanoseconds(hand));
  }
  state.counters["library_ns"] = library_time / static_cast<double>(state.range());
  state.counters["by_hand_ns"] = hand_time / static_cast<double>(state.range());
  state.counters["ratio"] = library_time / hand_time;

  for (std::size_t i = 0; i < results.size(); ++i) {
    const Multivector difference = results[i] - element(i);
    if (!std::ranges::all_of(difference.components, [](double d) { return std::abs(d) < 1e-13; })) {
      return state.SkipWithError("the formula and its expansion disagree");
    }
  }
}

/// The barrier after each product keeps the compiler from working on several at once.
template <class Case>
void single(benchmark::State& state) {
  const auto a = samples<Case::left>(state.range(), 0.1);
  const auto b = samples<Case::right>(state.range(), 0.2);
  auto c = samples<Case::right>(state.range(), 0.3);
  const auto library = [&] {
    for (std::size_t i = 0; i < a.size(); ++i) {
      Case::formula(a[i], b[i], c[i]);
      benchmark::ClobberMemory();
    }
  };
  const auto hand = [&] {
    for (std::size_t i = 0; i < a.size(); ++i) {
      Case::by_hand(a[i].components, b[i].components, c[i].components, 1);
      benchmark::ClobberMemory();
    }
  };
  compare(state, library, hand, [&](std::size_t i) { return c[i]; });
}

template <BladeSet Blades>
auto* first_plane(MultivectorArray<Blades>& array) {
  if constexpr (Blades == BladeSet::vector) {
    return array.data(basis::t);
  } else {
    return array.data(basis::scalar);
  }
}

/// The loop by hand is vectorised too, and works on the same layout.
template <class Case>
void grid(benchmark::State& state) {
  const std::ptrdiff_t count = state.range();
  MultivectorArray a(samples<Case::left>(count, 0.1));
  MultivectorArray b(samples<Case::right>(count, 0.2));
  MultivectorArray c(samples<Case::right>(count, 0.3));
  const std::ptrdiff_t step = a.data(basis::xz) - a.data(basis::zy);
  const auto hand = [step, count, left = first_plane(a), right = first_plane(b),
                     out = first_plane(c)] {
#pragma omp simd
    for (std::ptrdiff_t i = 0; i < count; ++i) Case::by_hand(left + i, right + i, out + i, step);
  };
  compare(
      state, [&] { Case::formula(a, b, c); }, hand, [&](std::size_t i) { return c(i); });
}

// The grids are those of l = 8 and l = 32, with (2 l + 1)^2 points.
BENCHMARK_TEMPLATE(single, RotorProduct)->Arg(100);
BENCHMARK_TEMPLATE(single, RotorSandwich)->Arg(100);
BENCHMARK_TEMPLATE(single, SpelledSandwich)->Arg(100);
BENCHMARK_TEMPLATE(single, FullProduct)->Arg(100);
BENCHMARK_TEMPLATE(grid, RotorProduct)->Arg(289)->Arg(4225);
BENCHMARK_TEMPLATE(grid, RotorSandwich)->Arg(289)->Arg(4225);
BENCHMARK_TEMPLATE(grid, SpelledSandwich)->Arg(289)->Arg(4225);
BENCHMARK_TEMPLATE(grid, FullProduct)->Arg(289)->Arg(4225);

}  // namespace
