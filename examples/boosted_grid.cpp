// Where the grid of a rotated observer, and of one moving at half the speed of light, lies on the
// sphere of an observer at rest, and by what spin phase their tangent bases differ: figure 2 of
// arXiv:1509.00862.
#include <bms/algebra.hpp>
#include <numbers>
#include <vector>

#include "support/check.hpp"
#include "support/figure.hpp"

int main() {
  using namespace bms;
  using basis::x, basis::z;
  using std::numbers::pi;

  const std::vector<Rotor> frames{Rotor(1.0), Rotor(exp(0.25 * (x ^ z))),
                                  boost_rotor(0.5 * Eigen::Vector3d(1, 1, 0).normalized())};
  const int rings = 18;
  const int meridians = 36;

  examples::Figure figure("boosted_grid",
                          "frame,own_theta,own_phi,theta,phi,spin_phase,conformal_factor");
  for (std::size_t frame = 0; frame < frames.size(); ++frame) {
    for (int j = 0; j < rings; ++j) {
      for (int k = 0; k < meridians; ++k) {
        const double theta = pi * (j + 0.5) / rings;
        const double phi = 2 * pi * (k + 0.5) / meridians - pi;
        const Aberrated point = aberrate(frames[frame], spherical_rotor(theta, phi));
        const SphericalAngles at_rest = spherical_angles(point.rotor);
        figure.row(frame, theta, phi, at_rest.theta, at_rest.phi, at_rest.spin_phase, point.k);
        const Eigen::Vector3d v = velocity(frames[frame]);
        const double v_dot_n = std::sin(at_rest.theta) *
                               (v.x() * std::cos(at_rest.phi) + v.y() * std::sin(at_rest.phi));
        examples::check("k", point.k - std::sqrt(1 - v.squaredNorm()) / (1 - v_dot_n), 1e-13);
      }
    }
  }

  // The half of the sphere that faces +x.
  figure.draw(1100, 400, R"(
    array titles[3] = ["At rest", "Rotated by 0.5 about y", "Boosted by 0.5 along x + y"]
    set multiplot layout 1,3 margins 0.06, 0.89, 0.14, 0.9 spacing 0.06; unset key; set size square
    set xrange [-1.05:1.05]; set yrange [-1.05:1.05]; set xlabel "y"; set ylabel "z" offset 1.5
    set palette defined (-3 "#301040", -1 "#0072b2", 0 "#c8c8c8", 1 "#d55e00", 3 "#301040")
    set cbrange [-pi:pi]; set cbtics ("-π" -pi, "-π/2" -pi / 2, 0, "π/2" pi / 2, "π" pi)
    set cblabel "spin phase λ"; unset colorbox
    do for [k = 1:3] {
      set title titles[k]
      if (k == 3) { set colorbox user origin 0.91, 0.16 size 0.015, 0.72 }
      plot data using (sin($4) * sin($5)):($1 == k - 1 && cos($5) > 0 ? cos($4) : NaN): \
        (0.6 + 0.4 * abs($6)):6 with points pointtype 7 pointsize variable palette
    })");
}
