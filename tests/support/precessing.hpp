// Precessing inspirals in frames chosen at random, the same on every run.
#pragma once

#include <cmath>
#include <numbers>
#include <tuple>
#include <utility>
#include <vector>

#include "bms/group.hpp"
#include "bms/sphere/wigner.hpp"
#include "bms/transform/plan.hpp"
#include "bms/waveform/time_range.hpp"
#include "elements.hpp"

namespace bms::testing {

/// `moving` is `target | planted`, so an alignment over the window can be exact.
struct PrecessingCase {
  Waveform<Strain> target;
  Waveform<Strain> moving;
  BmsElement planted;
  TimeRange window;
};

/// A Newtonian inspiral up to l = 3, from u = 0 to 3000, whose axis circles z on a cone of up to
/// 1.2 rad, once in 4 to 40 orbits. The copy has any rotation and a time offset of up to 3000. For
/// an odd seed it is also boosted and supertranslated. The window is 300 to 1000 long.
inline PrecessingCase precessing_case(unsigned seed) {
  RandomElements random(seed);
  const auto between = [&](double low, double high) {
    return std::lerp(low, high, (random.number() + 1) / 2);
  };
  const double cone = between(0, 1.2);
  const double merger = between(3300, 9000);
  const double orbits_per_cycle = 4 * std::pow(10.0, between(0, 1));
  const double odd = between(0, 0.8);

  std::vector<double> times(1501);
  for (std::size_t i = 0; i < times.size(); ++i) times[i] = 2 * static_cast<double>(i);
  Waveform<Strain> h(std::move(times), 3);
  std::vector<SpatialRotor> frames;
  frames.reserve(h.size());
  for (std::size_t i = 0; i < h.size(); ++i) {
    const double left = (merger - h.times()[i]) / 5;
    const double phase = -1.8 * std::pow(left, 0.625);
    const double speed = std::cbrt(0.225 * std::pow(left, -0.375));
    for (const auto& [ell, m, size] :
         {std::tuple{2, 2, 1.0}, {2, 1, odd * speed / 3}, {3, 3, odd * speed * 0.78}}) {
      h(i, ell, m) = std::polar(size * speed * speed, -m * phase + m % 2 * std::numbers::pi / 2);
      h(i, ell, -m) = detail::parity(ell) * std::conj(h(i, ell, m));
    }
    const double around = phase / orbits_per_cycle;
    frames.emplace_back(
        reverse(spherical_rotor(cone, around) * spherical_rotor(0, -around * std::cos(cone))));
  }
  rotate_frame(Strain::spin_weight, h.ell_max(), frames, h.data(), h.data(), 1);

  const double width = between(300, 1000);
  const double start = between(100, 2900 - width);
  const SpatialRotor turn = random.rotor();
  BmsElement planted = translation(between(-3000, 3000)) * rotation(turn);
  if (seed % 2 == 1) {
    const Modes<0> alpha = random.real_modes(3, 0.1);
    planted = supertranslation(alpha) * lorentz_boost(random.vector(1e-4)) * planted;
  }
  Waveform<Strain> moving =
      transform(h, planted, {.ell_max = seed % 2 == 1 ? 9 : 3, .spline_degree = 7}).data;
  return {std::move(h), std::move(moving), planted, {start, start + width}};
}

}  // namespace bms::testing
