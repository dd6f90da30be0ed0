// Two boosts in different directions make a boost and a rotation. Repeated around a circular orbit,
// those rotations add up to Thomas precession.
#include <bms/algebra.hpp>
#include <cmath>
#include <iostream>
#include <numbers>

#include "support/check.hpp"

int main() {
  using namespace bms;
  using std::numbers::pi;

  // Perpendicular boosts, for which cos(angle) = (gamma1 + gamma2) / (1 + gamma1 gamma2).
  const Rotor both = boost_rotor({0.6, 0, 0}) * boost_rotor({0, 0.8, 0});
  const auto [boost, rotation] = split_boost_rotation(both);
  const double gamma1 = 1 / 0.8;
  const double gamma2 = 1 / 0.6;
  const double wigner = 2 * norm(log(rotation));
  std::cout << "product       " << both << "\nboost         " << boost << "\nrotation      "
            << rotation << "\nWigner angle  " << wigner << '\n';
  examples::check("Wigner's angle", std::cos(wigner) - (gamma1 + gamma2) / (1 + gamma1 * gamma2),
                  1e-14);

  // A gyroscope on a circle is only ever boosted in its own rest frame, yet comes back turned.
  const double speed = 0.5;
  const int steps = 10000;
  Rotor gyroscope = boost_rotor({speed, 0, 0});
  for (int step = 1; step <= steps; ++step) {
    const double phase = 2 * pi * step / steps;
    const BoostRotor next = boost_rotor({speed * std::cos(phase), speed * std::sin(phase), 0});
    gyroscope = normalized(gyroscope * split_boost_rotation(~gyroscope * next).boost);
  }
  const double thomas = 2 * log(split_boost_rotation(gyroscope).rotation)[basis::yx];
  std::cout << "Thomas angle  " << thomas << '\n';
  examples::check("Thomas's angle", thomas + 2 * pi * (1 / std::sqrt(1 - speed * speed) - 1), 1e-6);
}
