// G / E = X + v u + v x z J / E + (g / E) (a1 lambda + a2 n), by least squares in X, v, a1 and a2.
#include "bms/frames/center_of_mass.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/frames/angular_velocity.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "frames/comparison/matching.hpp"
#include "frames/trial_frame.hpp"
#include "frames/window.hpp"
#include "transform/wording.hpp"

namespace bms {
namespace detail {
namespace {

/// What the orbit adds to the line at one time. A line alone has zeros.
struct OrbitTerms {
  Eigen::Vector3d lever = Eigen::Vector3d::Zero();   ///< z J / E
  Eigen::Vector3d radial = Eigen::Vector3d::Zero();  ///< n g / E, but for a constant factor
  Eigen::Vector3d along = Eigen::Vector3d::Zero();   ///< lambda g / E, likewise
};

/// The axis that the strain turns about.
Eigen::Vector3d steady_axis(const Waveform<Strain>& h, int degree) {
  const Series<Eigen::Vector3d> omega = angular_velocity(h, degree);
  const Eigen::Vector3d mean = time_average(omega, degree);
  const double turns = mean.norm() * (h.times().back() - h.times().front()) / 2 / std::numbers::pi;
  if (!(turns >= 1)) {
    fail<InsufficientData>("the window holds ", roughly(turns),
                           " orbits, and the model of a binary needs at least one; choose a longer "
                           "one");
  }
  Eigen::Vector3d axis = mean.normalized();
  const double sway = time_average(norm(cross(omega, axis)), degree) / mean.norm();
  if (sway > 0.1) {
    fail<InvalidArgument>("the orbit's axis strays by ", roughly(sway),
                          " rad in the window, and the model is of a binary that does not precess; "
                          "fit a line alone, without the masses");
  }
  return axis;
}

Series<OrbitTerms> orbit_terms(const Waveform<Strain>& h, const CircularBinary& binary,
                               int degree) {
  const double mass = binary.mass1 + binary.mass2;
  if (!(binary.mass1 > 0 && binary.mass2 > 0 && std::isfinite(mass))) {
    fail<InvalidArgument>("the binary's masses are ", binary.mass1, " and ", binary.mass2,
                          "; both must be positive and finite");
  }
  const double nu = binary.mass1 * binary.mass2 / (mass * mass);
  // g has the factor sqrt(1 - 4 nu), which a1 and a2 absorb unless it is zero.
  const double unequal = binary.mass1 == binary.mass2 ? 0 : 1;
  const double second = 27.0 / 8 - 19 * nu / 8 + nu * nu / 24;
  const double third = 135.0 / 16 +
                       (41 * std::numbers::pi * std::numbers::pi / 24 - 6889.0 / 144) * nu +
                       31 * nu * nu / 24 + 7 * nu * nu * nu / 1296;

  const Eigen::Vector3d z = steady_axis(h, degree);
  const SpatialRotor axes = tilt_toward(z);
  const Waveform<Strain> upright = h | rotation(axes);
  const Series<double> phi = phase(mode_of(upright, 2, 2)) / -2;
  const auto terms_at = [&](double angle, double omega) -> OrbitTerms {
    if (!(omega > 0 && mass * omega < 0.3)) {
      fail<InvalidArgument>("the orbital frequency times the mass reaches ", roughly(mass * omega),
                            ", which is no inspiral's; choose an earlier window, and give the "
                            "masses in the unit of the times and a strain without a large offset");
    }
    const double x = std::pow(mass * omega, 2.0 / 3);
    const double energy = mass * (1 - nu * x / 2 * (1 - x * (0.75 + nu / 12 + x * second)));
    const double angular_momentum =
        mass * mass * nu / std::sqrt(x) * (1 + x * (1.5 + nu / 6 + x * (second + x * third)));
    const Eigen::Vector3d n = rotate(axes, Eigen::Vector3d(std::cos(angle), std::sin(angle), 0));
    const double radius = unequal * std::pow(x, 2.5) * mass / energy;
    return {z * angular_momentum / energy, radius * n, radius * z.cross(n)};
  };
  return combine(terms_at, phi, dot(phi, degree));
}

Drift least_squares(const Series<Eigen::Vector3d>& position, const Series<OrbitTerms>& orbit,
                    int degree) {
  const Series<double> u = times_of(position);
  for (std::size_t i = 0; i < u.size(); ++i) {
    if (position[i].allFinite()) continue;
    fail<InvalidArgument>("the centre of mass is not finite at the time ", u[i]);
  }
  // About the centre of the window, the columns are nearly orthogonal.
  const double centre = (u.front() + u.back()) / 2;
  using Normal = Eigen::Matrix<double, 8, 9>;
  const auto normal_at = [&](double time, const Eigen::Vector3d& value, const OrbitTerms& terms) {
    Eigen::Matrix<double, 3, 9> rows;
    for (Index k = 0; k < 3; ++k) {
      const Eigen::Vector3d unit = Eigen::Vector3d::Unit(k);
      rows.col(k) = unit;
      rows.col(3 + k) = (time - centre) * unit + unit.cross(terms.lever);
    }
    rows.col(6) = terms.along;
    rows.col(7) = terms.radial;
    rows.col(8) = value;
    return Normal(rows.leftCols<8>().transpose().lazyProduct(rows));
  };
  const Normal normal = time_average(combine(normal_at, u, position, orbit), degree);
  // The decomposition pivots, and gives 0 for a column that is zero.
  const Eigen::Matrix<double, 8, 1> fit = normal.leftCols<8>().ldlt().solve(normal.col(8));

  Drift drift{fit.head<3>() - centre * fit.segment<3>(3), fit.segment<3>(3)};
  drift.window = {u.front(), u.back()};
  const auto spread = [&](const Series<Eigen::Vector3d>& track) {
    return std::sqrt(std::abs(time_average(pow(norm(track), 2), degree)));
  };
  drift.residual_before = spread(position);
  drift.residual_after =
      spread(position - pointwise(u, [&](double time) { return drift.displacement(time); }));
  return drift;
}

}  // namespace

Series<Eigen::Vector3d> position_from(const Series<PoincareCharges>& charges) {
  return pointwise(charges, [](const PoincareCharges& each) -> Eigen::Vector3d {
    return each.center_of_mass_charge / each.four_momentum[0];
  });
}

Drift fit_charges(const Waveform<Psi1>& psi1, const Waveform<Psi2>& psi2,
                  const Waveform<Shear>& sigma, TimeRange window,
                  const std::optional<CircularBinary>& binary, int degree) {
  check_window(window, sigma.times(), "the data");
  const Waveform<Shear> shear = time_window(sigma, window);
  const Series<Eigen::Vector3d> position = position_from(
      charges::poincare(time_window(psi1, window), time_window(psi2, window), shear, degree));
  return binary ? fit_center_of_mass(position, strain_of(shear), *binary, degree)
                : fit_center_of_mass(position, degree);
}

}  // namespace detail

Drift fit_center_of_mass(const Series<Eigen::Vector3d>& position, int spline_degree) {
  const Series<detail::OrbitTerms> none(position.times(),
                                        std::vector<detail::OrbitTerms>(position.size()));
  return detail::least_squares(position, none, spline_degree);
}

Drift fit_center_of_mass(const Series<Eigen::Vector3d>& position, const Waveform<Strain>& h,
                         const CircularBinary& binary, int spline_degree) {
  detail::check_times(position.times());
  const Waveform<Strain> quadrupole = band_limit(h, 2);
  const Waveform<Strain> there(detail::sampled_at(quadrupole, position.times(), spline_degree));
  return detail::least_squares(position, detail::orbit_terms(there, binary, spline_degree),
                               spline_degree);
}

}  // namespace bms
