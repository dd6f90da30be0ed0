// on_grid(with_weight<-3>(aspect) | g, grid) * exp(on_grid(alpha, grid)), against a loop by hand.
#include <benchmark/benchmark.h>

#include <cmath>
#include <vector>

#include "../../tests/support/elements.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"

namespace {

using namespace bms;

struct WeightedStudy {
  Modes<0> alpha = testing::RandomElements(1).real_modes(4, 0.1);
  Modes<0> aspect = testing::RandomElements(2).real_modes(8, 1.0);
  Chain<LorentzBoost, Rotation> g = lorentz_boost({0.0, 0.3, 0.0}) * rotation({1.0, 0.0, 0.0}, 0.4);
  Grid grid = Grid::gauss_legendre(40);

  GridValues<0> by_expression() const {
    return on_grid(with_weight<-3>(aspect) | g, grid) * exp(on_grid(alpha, grid));
  }

  /// With the fast synthesis for alpha, one rotor for the chain, and no trigonometry at a point.
  GridValues<0> by_hand() const {
    GridValues<0> values = on_grid(alpha, grid);
    const Rotor frame = g.lorentz_rotor();
    const Harmonics harmonics(0, aspect.ell_max());
    std::vector<SpatialRotor> turns;
    turns.reserve(detail::to_size(grid.ring_size()));
    for (int k = 0; k < grid.ring_size(); ++k) turns.push_back(spherical_rotor(0, grid.phi(k)));
    Complex* value = values.data().data();
    for (int ring = 0; ring < grid.rings(); ++ring) {
      const SpatialRotor tilt = grid.rotor(ring, 0);
      for (const SpatialRotor& turn : turns) {
        const Aberrated old = aberrate(frame, turn * tilt);
        *value =
            harmonics.sum(aspect.data(), old.rotor) / (old.k * old.k * old.k) * std::exp(*value);
        ++value;
      }
    }
    return values;
  }
};

template <bool ByHand>
void weighted_on_grid(benchmark::State& state) {
  const WeightedStudy study;
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(ByHand ? study.by_hand() : study.by_expression());
  }
  if (!(norm(study.by_hand() - study.by_expression()) < 1e-12)) state.SkipWithError("wrong result");
}
BENCHMARK(weighted_on_grid<false>)->Name("with_weight/expression");
BENCHMARK(weighted_on_grid<true>)->Name("with_weight/by_hand");

}  // namespace
