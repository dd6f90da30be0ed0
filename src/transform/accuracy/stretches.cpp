#include "transform/accuracy/stretches.hpp"

#include <algorithm>
#include <functional>

namespace bms::detail {
namespace {

double station_noise(RowRange rows, const BlockRunner& runner, const Variation& variation) {
  using Station = Variation::Station;
  return std::ranges::max(variation.stations_in(runner.input_rows(rows)), {}, &Station::roughness)
      .roughness;
}

/// Aliasing grows as powers of the speed and of frequency times reach. A product of an even and an
/// odd derivative peaks where neither kind of power passes through zero.
void find_hardest(Stretch& stretch, const BlockRunner& runner, const Variation& variation) {
  const Slicing& slicing = runner.geometry.slicing;
  const double v = slicing.speed();
  for (const Variation::Station& station : variation.stations_in(runner.input_rows(stretch.rows))) {
    const Index row =
        std::clamp(runner.output_row(station.row), stretch.rows.begin, stretch.rows.end - 1);
    const double r = slicing.reach(runner.geometry.output.times[to_size(row)]);
    const auto& d = station.derivatives;
    const double difficulty = (d[2] * r * r + d[0] * v * v) *
                              (d[3] * r * r * r + d[0] * v * v * v) * (1 + d[1] * r + r / (1 + r));
    if (difficulty > stretch.difficulty) {
      stretch = {stretch.blocks, stretch.rows, station, row, difficulty};
    }
  }
}

/// In a burst such as junk radiation, aliasing varies faster than the stations can follow.
void add_rough_rows(Stretch& stretch, const BlockRunner& runner, const Variation& variation) {
  for (Index b = stretch.blocks.begin; b < stretch.blocks.end; ++b) {
    const RowRange rows = runner.geometry.blocks[to_size(b)];
    if (station_noise(rows, runner, variation) < 1e-9) continue;
    const auto [roughness, row] = variation.roughest(rows);
    if (roughness > 2 * stretch.hardest.roughness) stretch.rough_rows.push_back(row);
  }
}

}  // namespace

/// Up to four blocks share their trials, unless their noise differs: a burst of it must not excuse
/// a coarse grid for the smooth data beside it.
std::vector<Stretch> stretches_of(const BlockRunner& runner, const Variation& variation) {
  const Geometry& geometry = runner.geometry;
  std::vector<Stretch> stretches;
  double leading_noise = 0;
  for (Index b = 0; b < std::ssize(geometry.blocks); ++b) {
    const RowRange rows = geometry.blocks[to_size(b)];
    const double noise =
        std::max(geometry.options.tolerance / 10, station_noise(rows, runner, variation));
    if (b > 0 && stretches.back().blocks.size() < 4 &&
        std::max(noise / leading_noise, leading_noise / noise) < 10) {
      stretches.back().blocks.end = b + 1;
      stretches.back().rows.end = rows.end;
    } else {
      stretches.push_back({{b, b + 1}, rows});
      leading_noise = noise;
    }
  }
  for (Stretch& stretch : stretches) {
    find_hardest(stretch, runner, variation);
    add_rough_rows(stretch, runner, variation);
  }
  // Hardest first, so that a refusal comes early.
  std::ranges::stable_sort(stretches, std::greater{}, &Stretch::difficulty);
  return stretches;
}

}  // namespace bms::detail
