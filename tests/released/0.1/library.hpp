// The library, used as the manual of release 0.1 teaches it, against closed forms.
#pragma once

#include <bms/algebra/rotor.hpp>
#include <bms/bms.hpp>
#include <bms/error.hpp>
#include <bms/frames/bianchi.hpp>
#include <bms/frames/charges.hpp>
#include <bms/frames/fluxes.hpp>
#include <bms/io/warnings.hpp>
#include <bms/sphere/instruction_set.hpp>
#include <bms/sphere/storage.hpp>
#include <sstream>
#include <type_traits>

#include "released/0.1/files.hpp"

namespace released {

template <int N>
struct Maxwell {
  static constexpr int spin_weight = 1 - N;
  static constexpr std::string_view name = std::array{"first", "second", "third"}[N];
};
inline auto law(Maxwell<2>) { return symbols::old<Maxwell<2>> / (symbols::k * symbols::k); }
inline auto law(Maxwell<1>) {
  using symbols::k, symbols::old, symbols::X;
  return (old<Maxwell<1>> - X * old<Maxwell<2>>) / pow<2>(k);
}

/// One mode, h22 = 0.3 exp(-0.2 i t), for t from 0 to 100.
inline Waveform<Strain> tone() {
  Waveform<Strain> h(evenly(0, 0.25, 401), 3);
  for (std::size_t i = 0; i < h.size(); ++i) h(i, 2, 2) = std::polar(0.3, -0.2 * h.times()[i]);
  return h;
}

/// Has no symmetry, so that only one frame aligns it.
inline Waveform<Strain> chirp() {
  Waveform<Strain> h(evenly(0, 0.5, 401), 3, Convention::sxs);
  for (std::size_t i = 0; i < h.size(); ++i) {
    const double t = h.times()[i], phase = 0.08 * t + 2e-4 * t * t, size = 0.1 + 1e-3 * t;
    h(i, 2, -2) = std::conj(h(i, 2, 2) = std::polar(size, -2 * phase));
    h(i, 2, -1) = std::conj(h(i, 2, 1) = std::polar(0.2 * size, -phase));
    h(i, 3, -3) = -std::conj(h(i, 3, 3) = std::polar(0.1 * size, -3 * phase));
  }
  return h;
}

inline void check_algebra() {
  using basis::t, basis::x, basis::y, basis::z;
  const SpatialRotor turn = exp(0.25 * (y ^ x));
  const BoostRotor kick = boost_rotor({0.0, 0.0, 0.6});
  const Rotor frame = turn * kick;
  const FourVector u = sandwich(frame, t), e = grade<1>(turn * x * ~turn);
  const Bivector angle = log(turn);
  near(u[t], 1.25);
  near(e[y], std::sin(0.5));
  near(angle[basis::yx], 0.25);
  near(scalar_product(u, u), -1);
  near(norm(frame * inverse(frame)), 1);
  near(velocity(frame).z(), 0.6);
  near(to_lorentz_matrix(frame)(0, 3), 0.75);
  near(to_quaternion(split_boost_rotation(frame).rotation).z(), std::sin(0.25));
  near(rotate(turn, Eigen::Vector3d::UnitX()).x(), std::cos(0.5));
  near(direction(spherical_rotor(0.3, 1.2)).z(), std::cos(0.3));
  near(aberrate(kick, spherical_rotor(0.0, 0.0)).k, 2);
  near(conformal_factor({0.0, 0.0, 0.6}, {0.0, 0.0, 1.0}), 2);
  const xt::xtensor<double, 1> phi{0.0, 2.0, 4.0};
  const SpatialRotorArray turns = exp(scalar_array(phi / 2) * basis::yx);
  const FourVectorArray rays = sandwich(turns, t + x + z);
  near(rays[y](1), std::sin(2.0));
  check(rays.size() == 3 && rays.shape()[0] == 3);
}

inline void check_sphere() {
  Modes<0> alpha(4);
  alpha(2, 0) = 0.1;
  const Modes<2> shear = eth(eth(alpha));
  const Modes<0> power = band_limit(shear * conj(shear), 6);
  const Modes<0> potential = inverse(eth * ethbar + ethbar * eth)(alpha);
  const Modes<0> back = to_modes(log(exp(on_grid(alpha, Grid::gauss_legendre(8)))), 4);
  const double size = norm(shear);
  near(size, 0.1 * std::sqrt(6.0));
  near(power(0, 0), 0.06 / std::sqrt(4 * pi));
  near(potential(2, 0), -0.1 / 6);
  near(inner_product(back, pow<-2>(eth)(shear)), 0.01);
  near(evaluate(alpha, 0.0, 0.0), 0.1 * std::sqrt(5 / (4 * pi)));
  near(harmonic(-2, 2, 2, spherical_rotor(0.0, 0.0)), std::sqrt(5 / (4 * pi)));
  near(rotate_frame(alpha, spherical_rotor(pi / 2, 0.0))(2, 0), -0.05);
  check(mode_count(-2, 8) == 77 && mode_index(-2, 2, 2) == 4 && !instruction_set().empty());
  check(throws<InvalidArgument>([&] { return alpha(5, 0); }));
  check(throws<LimitExceeded>([] { return Modes<0>(1'000'000); }));
}

inline void check_group() {
  const auto g = translation(2.0, {0.0, 0.0, 0.5}) * lorentz_boost({0.0, 0.0, 0.6});
  const ScriPoint seen = to_new_frame(g, {100.0, {0.0, 0.0, 1.0}});
  near(seen.u, 2 * (100 - 1.5));
  near(to_old_frame(g, seen).u, 100);
  near(g.at(SpatialRotor(1.0)).alpha, 1.5);
  const auto [parameters, error] = to_parameters(g, 2);
  near(error + distance(to_element(parameters), g), 0);
  near(translation_part(total_supertranslation(g, 1).value).dx().z(), 0.5);
  BmsElement k = rotation({0.0, 0.0, 1.0}, 0.3);
  near(distance(k), 0.3);
  near(distance(commutator(k, g)) + distance(conjugate(k, g), g), 0);
  k *= inverse(k);
  check(approximately_equal(k, BmsElement()));
  BmsGenerator a, b;
  a.rotation = {0.1, 0.0, 0.0};
  b.rotation = {0.0, 0.2, 0.0};
  near(bracket(a, b).rotation.z(), 0.02);
  near(log(exp(2.0 * a), 1).value.rotation.x(), 0.2);
  near(adjoint(rotation({0.0, 0.0, 1.0}, pi / 2), a, 1).value.rotation.y(), 0.1);
  check(to_coordinates(a, 2).size() == 15 && generator_basis(1).size() == 10);
  check(throws<Error>([] { return lorentz_boost({1.0, 0.0, 0.0}); }));
}

inline void check_waveforms() {
  const Waveform<Strain> h = tone();
  const Complex middle = std::polar(0.3, -10.0), i(0, 1);
  auto sum = evaluate(h + h);
  static_assert(std::is_same_v<decltype(sum), TimeSeries<-2>>);
  sum -= h;
  near(Waveform<Strain>(sum, Convention::sxs)(200, 2, 2), middle);
  near(Waveform<News>(dot(h))(200, 2, 2), -0.2 * i * middle);
  near(evaluate(integral(h, 7))(200, 2, 2), (middle - 0.3) * i / 0.2);
  std::vector<double> sizes = norm(h);
  auto overlaps = inner_product(h, h);
  const std::vector<Complex> on_axis = evaluate(h, 0.0, 0.0);
  const std::vector<Complex>& as_vector = overlaps;
  sizes.push_back(0);
  overlaps.resize(3);
  near(*std::max_element(sizes.begin(), sizes.end()), 0.3);
  near(as_vector.back(), 0.09);
  near(on_axis.at(200), middle * std::sqrt(5 / (4 * pi)));
  near(resample(h, {50.1}, 7)(0, 2, 2), std::polar(0.3, -10.02));
  near(h.mode(2, 2)(200) + h.row(200)[4] + h.array()(200, 4), 3.0 * middle);
  check(time_window(h, 5.0, 10.0).size() == 21 && time_window(h, TimeRange{0, 1}).size() == 5);

  const auto g = translation(5.0) * rotation({0.0, 0.0, 1.0}, 0.75);
  const Waveform<Strain> seen = h | g;
  near(seen.times()[0], -5);
  near(seen(200, 2, 2), middle * std::polar(1.0, 1.5));
  const WaveformView<Strain> view(h.times(), h.array());
  near(TransformPlan(h.times(), g).apply(view).data(200, 2, 2), seen(200, 2, 2));
  near(evaluate(h | g | inverse(g))(200, 2, 2), middle);
  near(complete_times(h.times(), g).last, 95);
  const Signal signal = values_along(h | lorentz_boost({0.0, 0.0, 0.6}), spherical_rotor(0.0, 0.0),
                                     {.times = std::vector{100.0}});
  near(signal.values.at(0), on_axis[200] / 2.0);
  check(values_on(h | g, Grid::equiangular(2)).values.shape()[1] == 5);

  Modes<0> alpha(2);
  alpha(2, 0) = 0.1;
  double done = 0;
  const auto [shifted, report] = transform(Waveform<Strain>(h.times(), 2), supertranslation(alpha),
                                           {.tolerance = 1e-8,
                                            .ell_max = 4,
                                            .times = std::vector{50.0},
                                            .spline_degree = 7,
                                            .rings = 12,
                                            .threads = 1,
                                            .estimate_errors = true,
                                            .progress = [&](double part) { done = part; }});
  near(shifted(0, 2, 0), -0.1 * std::sqrt(24.0));
  check(shifted.ell_max() == 4 && done == 1 && report.tolerance_met() && report.warning().empty());
  check(report.most_rings == 12 && report.power_lost < 1e-12 && report.cut_at_start == 0);
  std::ostringstream text;
  text << report << g;
  check(text.str().find("aliasing error") != std::string::npos);
  check(throws<InsufficientData>([&] { return resample(h, {101.0}); }));

  // A boost keeps an electric charge.
  Waveform<Maxwell<1>> coulomb(evenly(-4, 1, 9), 1);
  coulomb.mode(0, 0) = 1.0;
  const Bundle field(coulomb, Waveform<Maxwell<2>>(coulomb.times(), 1));
  const auto beamed = transform(field, lorentz_boost({0.0, 0.0, 0.1}), {.ell_max = 6});
  near(get<Maxwell<1>>(beamed.data)(0, 0, 0), 1);
}

inline void check_charges() {
  const BondiData hole = kerr(evenly(-40, 4, 21), 2.0, {0.0, 0.0, 1.0}, 4);
  const BondiData moving = hole | lorentz_boost({0.0, 0.0, 0.01});
  const std::vector<Eigen::Vector4d> momentum = four_momentum(moving);
  const std::vector<double> mass = rest_mass(moving);
  const std::vector<PoincareCharges> charges = poincare_charges(hole);
  auto spin = dimensionless_spin(hole);
  spin.erase(spin.begin());
  near(momentum[3][3], -0.02 / std::sqrt(1 - 1e-4));
  near(mass.front() + charges.back().rest_mass(), 4);
  near(spin[0].z() + angular_momentum(hole).at(0).z(), 1.25);
  near(boost_charge(hole)[0].norm() + center_of_mass_charge(hole)[0].norm(), 0);
  const TimeSeries<0> aspect = mass_aspect(hole);
  near(aspect(0, 0, 0), 2 * std::sqrt(4 * pi));
  near(supermomentum(hole, Supermomentum::moreschi, 2)(0, 0, 0), -aspect(0, 0, 0));
  near(bianchi_residuals(bondi_data(get<Shear>(hole), {.psi2 = Modes<0>(0)}, 2)).largest(), 0);
  near(get<Psi2>(transform<Psi2>(hole, translation(1.0)).data)(0, 0, 0), -aspect(0, 0, 0));

  const Waveform<Strain> h = tone();
  const std::vector<double> power = energy_flux(h);
  const std::vector<Eigen::Vector3d> force = momentum_flux(h), torque = angular_momentum_flux(h, 7);
  near(power[200], 0.0036 / (16 * pi));
  near(force[200].z(), power[200] * 2 / 3);
  near(torque[200].z(), power[200] * 2 / 0.2);
  const Waveform<Strain> memory = null_memory(h, 2);
  near(memory(400, 2, 0), 100 * 0.0018 * (2.0 / 7) * std::sqrt(5 / (24 * pi)), 1e-8);
  BmsGenerator turn;
  turn.rotation = {0.0, 0.0, 1.0};
  near(lie_derivative(h, turn)(0, 2, 2), {0, 0.6});

  const auto [rest, report, frame] = to_superrest_frame(
      moving, 0.0, {.window = TimeRange{-10, 10}, .frame_ell_max = 2, .frame_tolerance = 1e-8});
  near(four_momentum(rest)[0][3], 0, 1e-7);
  check(frame.residuals.momentum < 1e-8 && frame.undetermined.size() == 2 && report.error() < 1e-6);
}

inline void check_frames() {
  const Horizons horizons = binary(evenly(0, 2, 101));
  const Drift drift = fit_drift(horizons, {.start = 10, .end = 150, .total_mass = 1});
  near(drift.translation.x() + drift.velocity.z() + drift.residual_after, 0.03 - 2e-4);
  near(without_drift(center_of_mass_track(horizons), drift).positions.back().norm(), 0);
  check(merger_time(horizons, {.common_horizon_time = 7}) == 7.0 && drift.window.last == 150);
  const Waveform<Strain> h = chirp();
  const auto centered = recenter(h, drift, {.tolerance = 1e-6}, EarlierCorrection::refuse).data;
  check(has_correction(centered.metadata(), drift));
  check(throws<Error>([&] { return correction_for(centered, drift); }));

  const auto g = translation(3.0) * rotation({0.0, 0.0, 1.0}, 0.4);
  const Waveform<Strain> target = h | g;
  const auto [aligned, report, frame] =
      align(h, target, {60, 120},
            {.subgroup = Subgroup::time_and_phase, .max_time_shift = 20, .max_iterations = 50});
  near(distance(frame.element, g) + frame.residual, 0, 1e-6);
  check(frame.field_residuals.at(0).field == aligned.field() && report.tolerance_met());
}

}  // namespace released
