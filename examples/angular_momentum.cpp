// A supertranslation changes the angular momentum of a moving black hole, but not that of Chen,
// Wang, Wang and Yau. docs/how_to/angular_momentum.md
#include <bms/bms.hpp>
#include <iostream>

#include "support/check.hpp"

using namespace bms;

Series<Eigen::Vector3d> invariant_angular_momentum(const BondiData& data) {
  const auto potential = real(pow<-2>(eth)(get<Shear>(data)));
  const auto aspect = angular_momentum_aspect(data) - 2 * mass_aspect(data) * eth(potential);
  return imag(dipole(ethbar(aspect)));
}

int main() {
  const BondiData hole = kerr(linspace(-5, 5, 21), 1.0, {0.0, 0.0, 0.7}, 16);
  const auto moving = lorentz_boost({0.3, 0.0, 0.0});
  Modes<0> alpha(3);
  set_real_mode(alpha, 2, 1, {0.3, 0.1});
  set_real_mode(alpha, 3, 2, {0.2, -0.1});

  const BondiData before = hole | moving;
  const BondiData after = hole | moving | supertranslation(alpha);
  const Eigen::Vector3d change = angular_momentum(after).front() - angular_momentum(before).front();
  std::cout << "J changes by " << change.transpose() << '\n';

  const Modes<0> m = mass_aspect(before).front();
  const Eigen::Vector3d expected = dipole(ethbar(-2 * m * eth(alpha))).imag();
  examples::check("the change of J", (change - expected).norm(), 1e-9);

  const Eigen::Vector3d invariant = invariant_angular_momentum(after).front();
  std::cout << "the invariant J is " << invariant.transpose() << '\n';
  const Eigen::Vector3d boosted_spin(0, 0, 0.7 / std::sqrt(1 - 0.3 * 0.3));
  examples::check("the invariant J", (invariant - boosted_spin).norm(), 1e-9);
}
