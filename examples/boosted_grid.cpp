// Where the grid of an observer moving at half the speed of light lies on the sphere of an observer
// at rest, and by what spin phase their tangent bases differ: figure 2 of arXiv:1509.00862.
//
//   boosted_grid > boosted_grid.csv
#include <bms/algebra.hpp>
#include <iostream>
#include <numbers>

int main() {
  using namespace bms;
  using std::numbers::pi;

  const Rotor frame = boost_rotor(0.5 * Eigen::Vector3d(1, 1, 0).normalized());
  const int rings = 12;
  const int meridians = 24;

  std::cout.precision(10);
  std::cout << "theta_moving,phi_moving,theta,phi,spin_phase,conformal_factor\n";
  for (int j = 0; j < rings; ++j) {
    for (int k = 0; k < meridians; ++k) {
      const double theta = pi * (j + 0.5) / rings;
      const double phi = 2 * pi * (k + 0.5) / meridians - pi;
      const Aberrated point = aberrate(frame, spherical_rotor(theta, phi));
      const SphericalAngles at_rest = spherical_angles(point.rotor);
      std::cout << theta << ',' << phi << ',' << at_rest.theta << ',' << at_rest.phi << ','
                << at_rest.spin_phase << ',' << point.k << '\n';
    }
  }
}
