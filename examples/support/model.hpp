// A model of a drifting binary. It is no simulation: the inspiral has the leading post-Newtonian
// order in each mode, and a formula joins it smoothly to a ringdown. Units are the total mass.
#pragma once

#include <algorithm>
#include <bms/frames/drift.hpp>
#include <bms/transform.hpp>
#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

namespace bms::examples {

/// The defaults resemble SXS:BBH:0004, and have the drift of eq:0004-transformation.
struct ModelBinary {
  double mass_difference = 0.01;  ///< (m_A - m_B) / M
  double spin_difference = -0.5;  ///< chi_A - chi_B, along z
  double merger = 11000;          ///< The time at which the common horizon appears.
  double wobble = 0.004;          ///< The radius of the centre of mass's own small circle.
  Drift drift{{-9.1e-3, 7.8e-3, -4.0e-9}, {9.4e-6, -5.3e-6, 2.6e-12}};

  static constexpr double phase_step = 0.04;  ///< The orbital phase from one sample to the next.

  double symmetric_mass_ratio() const { return (1 - mass_difference * mass_difference) / 4; }

  /// v = (orbital frequency)^(1/3), from the quadrupole formula. The time left is kept above 2.4,
  /// so that the (2, 2) mode ends at the frequency 0.55 of a typical remnant.
  double orbital_speed(double time) const {
    const double left = merger - time;
    const double softened =
        2.4 + std::max(left, 0.0) + 10 * std::log1p(std::exp(-std::abs(left) / 10));
    return std::pow(symmetric_mass_ratio() * softened / 5, -0.125) / 2;
  }

  /// Equal steps in phase, so they shrink towards the merger as a simulation's do.
  std::vector<double> times() const {
    const auto step = [&](double time) { return phase_step / std::pow(orbital_speed(time), 3); };
    std::vector<double> times{0.0};
    while (times.back() < merger + 100) {
      times.push_back(times.back() + step(times.back() + step(times.back()) / 2));
    }
    return times;
  }

  /// The strain as an observer who follows the drift sees it.
  Waveform<Strain> centered_strain() const {
    using namespace std::complex_literals;
    const double nu = symmetric_mass_ratio();
    const double delta = mass_difference;
    Waveform<Strain> h(times(), 8, Convention::sxs);
    for (std::size_t i = 0; i < h.size(); ++i) {
      const double v = orbital_speed(h.times()[i]);
      const double ringdown = 1 / (1 + std::exp(0.085 * (h.times()[i] - merger - 12)));
      const double amplitude = 8 * std::sqrt(std::numbers::pi / 5) * nu * v * v * ringdown;
      const auto set = [&](int ell, int m, std::complex<double> relative) {
        h(i, ell, m) = relative * std::polar(amplitude, -m * phase_step * static_cast<double>(i));
        h(i, ell, -m) = (ell % 2 == 0 ? 1.0 : -1.0) * conj(h(i, ell, m));
      };
      set(2, 2, 1);
      set(2, 1, 1i * (delta * v / 3 - spin_difference * v * v / 4));
      set(3, 3, -0.75i * std::sqrt(15.0 / 14) * delta * v);
      set(3, 2, std::sqrt(5.0 / 7) / 3 * (1 - 3 * nu) * v * v);
      set(3, 1, 1i / (12 * std::sqrt(14.0)) * delta * v);
      set(4, 4, -8 * std::sqrt(5.0 / 7) / 9 * (1 - 3 * nu) * v * v);
      set(4, 2, std::sqrt(5.0) / 63 * (1 - 3 * nu) * v * v);
    }
    h.metadata().record("a model binary with leading-order post-Newtonian modes");
    return h;
  }

  /// The strain in the frame of the horizons' tracks.
  Waveform<Strain> strain() const { return centered_strain() | inverse(drift.element()); }

  Horizons horizons() const {
    Horizons horizons{.c = Horizon{}};
    double phase = 0;
    for (const double time : times()) {
      const Eigen::Vector3d radial(std::cos(phase), std::sin(phase), 0);
      const auto add = [&](Horizon& horizon, double mass, double radius) {
        horizon.times.push_back(time);
        horizon.christodoulou_masses.push_back(mass);
        horizon.centers.emplace_back(drift.displacement(time) + radius * radial);
      };
      if (time < merger) {
        const double separation = std::pow(orbital_speed(time), -2);
        const double mass_a = (1 + mass_difference) / 2;
        add(horizons.a, mass_a, wobble + (1 - mass_a) * separation);
        add(horizons.b, 1 - mass_a, wobble - mass_a * separation);
      } else {
        add(*horizons.c, 0.95, 0);
      }
      phase += phase_step;
    }
    return horizons;
  }
};

}  // namespace bms::examples
