// Times the rotor product and the sandwich, on single values and on arrays. It uses only what
// release 0.1 has, so that it compiles against that release too.
//
// Prints a line "name seconds checksum" for each case: the least processor time of one product, and
// a weighted sum of the results.
#include "bms/algebra.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <limits>
#include <vector>

namespace {

using namespace bms;

constexpr std::size_t single_count = 100;
constexpr std::size_t grid_count = 289;  // The points of a grid for l = 8.

template <BladeSet Blades>
std::vector<Multivector<Blades>> samples(std::size_t count, double phase) {
  std::vector<Multivector<Blades>> values(count);
  for (auto& value : values) {
    for (double& component : value.components) component = std::sin(phase += 1.7);
  }
  return values;
}

/// Keeps the compiler from merging or dropping the work on either side.
void barrier() { asm volatile("" ::: "memory"); }

/// `work` computes `count` results, and `result(i)` reads one.
[[gnu::noinline]] void report(const char* name, std::size_t count, const auto& work,
                              const auto& result) {
  constexpr int trials = 200;
  const std::size_t repeats = 200'000 / count;
  double least = std::numeric_limits<double>::infinity();
  for (int trial = 0; trial < trials; ++trial) {
    const std::clock_t start = std::clock();
    for (std::size_t i = 0; i < repeats; ++i) {
      work();
      barrier();
    }
    least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  double checksum = 0;
  double phase = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Multivector value = result(i);
    for (const double component : value.components) checksum += std::cos(phase += 0.3) * component;
  }
  std::printf("%s %.4e %.15g\n", name, least / static_cast<double>(repeats * count), checksum);
}

template <BladeSet Right>
void time_single(const char* name, const auto& formula) {
  const auto a = samples<BladeSet::even>(single_count, 0.1);
  const auto b = samples<Right>(single_count, 0.2);
  std::vector<Multivector<Right>> c(single_count);
  const auto work = [&formula, left = a.data(), right = b.data(), out = c.data()] {
    for (std::size_t i = 0; i < single_count; ++i) {
      out[i] = formula(left[i], right[i]);
      barrier();
    }
  };
  report(name, single_count, work, [&](std::size_t i) { return c[i]; });
}

template <BladeSet Right>
void time_array(const char* name, const auto& formula) {
  const MultivectorArray a(samples<BladeSet::even>(grid_count, 0.1));
  const MultivectorArray b(samples<Right>(grid_count, 0.2));
  MultivectorArray c(samples<Right>(grid_count, 0.3));
  report(
      name, grid_count, [&] { c = formula(a, b); }, [&](std::size_t i) { return c(i); });
}

}  // namespace

int main() {
  const auto product = [](const auto& a, const auto& b) { return a * b; };
  const auto image = [](const auto& a, const auto& b) { return sandwich(a, b); };
  time_single<BladeSet::even>("single_rotor_product", product);
  time_single<BladeSet::vector>("single_sandwich", image);
  time_array<BladeSet::even>("array_rotor_product", product);
  time_array<BladeSet::vector>("array_sandwich", image);
}
