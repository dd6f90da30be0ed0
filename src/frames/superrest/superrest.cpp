// Newton's method, with the Jacobian that a mass at rest without radiation has: a boost takes E v
// from P, a translation takes E dx from G, and a supertranslation takes eth^2 ethbar^2 alpha from
// the Moreschi supermomentum. Radiation slows the convergence, but does not move the solution.
//
// A rotation changes none of these conditions, so the iteration leaves it out and turns the target.
#include "bms/frames/superrest.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

#include "bms/charges/charges.hpp"
#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/field_reductions.hpp"
#include "bms/sphere/wigner.hpp"
#include "bms/waveform/resample.hpp"
#include "frames/trial_frame.hpp"
#include "frames/window.hpp"
#include "transform/geometry/geometry.hpp"
#include "transform/wording.hpp"

namespace bms {
namespace detail {
namespace {

/// A dimensionless spin below this has no direction.
constexpr double least_spin = 1e-10;

/// Times, and weights that give the mean over a window.
struct WindowRule {
  std::vector<double> times;
  std::vector<double> weights;

  /// Boole's rule, on panels that each span about four of the `samples`.
  WindowRule(TimeRange window, std::span<const double> samples) {
    const auto place_of = [&](double time) {
      const auto row = to_size(row_at(samples.first(samples.size() - 1), time));
      return static_cast<double>(row) + (time - samples[row]) / (samples[row + 1] - samples[row]);
    };
    const auto time_at = [&](double place) {
      const auto row = std::min(static_cast<std::size_t>(place), samples.size() - 2);
      return std::lerp(samples[row], samples[row + 1], place - static_cast<double>(row));
    };
    const double first = place_of(window.first);
    const double span = place_of(window.last) - first;
    const int panels = std::max(4, static_cast<int>(std::ceil(span / 4)));
    times = {window.first};
    weights = {0};
    for (int panel = 1; panel <= panels; ++panel) {
      const double begin = times.back();
      const double end = panel == panels ? window.last : time_at(first + span * panel / panels);
      const double unit = (end - begin) / (window.last - window.first) / 90;
      weights.back() += 7 * unit;
      weights.insert(weights.end(), {32 * unit, 12 * unit, 32 * unit, 7 * unit});
      for (const double part : {0.25, 0.5, 0.75, 1.0}) times.push_back(std::lerp(begin, end, part));
    }
  }

  Modes<0> mean(const TimeSeries<0>& series) const {
    Modes<0> sum(series.ell_max());
    for (std::size_t i = 0; i < times.size(); ++i) sum += weights[i] * series.slice(i);
    return real(sum);
  }
};

struct MeanCharges {
  Modes<0> supermomentum;
  Eigen::Vector4d four_momentum = Eigen::Vector4d::Zero();
  Eigen::Vector3d center_of_mass = Eigen::Vector3d::Zero();
  Eigen::Vector3d spin = Eigen::Vector3d::Zero();
  /// Whether the fields are far from the Bianchi identity that makes the supermomentum real.
  bool inconsistent = false;
};

/// The shear's terms cancel the imaginary part of psi2. With the opposite sign they double it, and
/// if psi2 is in another convention they leave a part of it.
bool fails_to_cancel(const TimeSeries<0>& supermomentum, const TimeSeries<0>& psi2) {
  const double left = std::ranges::max(norm(imag(supermomentum)));
  return left > 0.5 * std::ranges::max(norm(imag(psi2))) &&
         left > 1e-3 * std::ranges::max(norm(supermomentum));
}

/// `fields` are psi1, psi2, and the shear or the strain.
MeanCharges mean_charges(std::vector<AnyWaveform> fields, const WindowRule& rule, int ell_max,
                         int degree) {
  const Waveform<Psi1> psi1(std::move(fields[0]));
  const Waveform<Psi2> psi2(std::move(fields[1]));
  if (fields[2].field() != field_info<Shear>()) fields[2] = detail::counterpart(fields[2]);
  const TimeSeries<2> sigma = Waveform<Shear>(std::move(fields[2]));
  const TimeSeries<0> moreschi =
      charges::supermomentum(psi2, sigma, Supermomentum::moreschi, ell_max, degree);
  MeanCharges mean{.supermomentum = rule.mean(moreschi),
                   .inconsistent = fails_to_cancel(moreschi, psi2)};
  const std::vector<PoincareCharges> all =
      charges::poincare(radius_free(psi1), radius_free(psi2), sigma, degree);
  for (std::size_t i = 0; i < all.size(); ++i) {
    mean.four_momentum += rule.weights[i] * all[i].four_momentum;
    mean.center_of_mass += rule.weights[i] * all[i].center_of_mass_charge;
    mean.spin += rule.weights[i] * all[i].dimensionless_spin();
  }
  return mean;
}

void check_physical(const MeanCharges& mean) {
  const double energy = mean.four_momentum[0];
  const double momentum = mean.four_momentum.tail<3>().norm();
  if (energy <= momentum) {
    fail<InvalidArgument>("the data have no rest frame: in the window their energy is ", energy,
                          " and their momentum ", momentum,
                          "; check the sign and the convention of psi2");
  }
  if (mean.inconsistent) {
    emit_warning(
        "psi2 and the strain or shear do not give a real supermomentum, so the superrest frame is "
        "unreliable; check the strain's sign (--flip-strain-sign) and the convention of psi2");
  }
}

TimeRange superrest_window(std::span<const double> times, double time,
                           const SuperrestOptions& options) {
  if (!std::isfinite(time)) fail<InvalidArgument>("the time must be finite, not ", time);
  if (!(time > times.front() && time < times.back())) {
    fail<InsufficientData>("a window about the time ", time,
                           " is outside the data, whose times run from ", times.front(), " to ",
                           times.back());
  }
  const double reach = std::min({50.0, (time - times.front()) / 2, (times.back() - time) / 2});
  const TimeRange window = options.window.value_or(TimeRange{time - reach, time + reach});
  check_window(window, times, "the data");
  if (time < window.first || time > window.last) {
    fail<InvalidArgument>("the time ", time, " must be within the window, from ", window.first,
                          " to ", window.last);
  }
  if (options.target) check_window(window, options.target->times(), "the target");
  return window;
}

Modes<0> mean_target(const SuperrestOptions& options, const WindowRule& rule, int ell_max) {
  if (!options.target) return Modes<0>(ell_max);
  const TimeSeries<0> there =
      resample(*options.target, rule.times, options.transform.spline_degree);
  check_finite("the target", 0, there.times(), there.data());
  return band_limit(rule.mean(there), ell_max);
}

std::vector<BmsGenerator> superrest_freedom(bool spinning) {
  std::vector<BmsGenerator> free{{Translation(1, Eigen::Vector3d::Zero()).modes()}};
  for (int axis = 2; axis >= (spinning ? 2 : 0); --axis) {
    free.push_back({.rotation = Eigen::Vector3d::Unit(axis)});
  }
  return free;
}

}  // namespace

SuperrestFrame find_superrest(const ErasedData& data, double time,
                              const SuperrestOptions& options) {
  int data_ell_max = std::max(2, options.transform.ell_max.value_or(0));
  int known_ell_max = ell_limit;  // Up to which the data hold the supermomentum.
  for (const AnyWaveformView& field : data.fields) {
    data_ell_max = std::max(data_ell_max, field.ell_max());
    const std::string_view name = field.field().name;
    if (name == Psi2::name || name == Shear::name || name == Strain::name) {
      known_ell_max = std::min(known_ell_max, field.ell_max());
    }
  }
  const int ell_max = options.frame_ell_max.value_or(std::max(known_ell_max, 1));
  check_solver_limits(ell_max, superrest_ell_limit, options.max_iterations);
  if (!(options.frame_tolerance > 0 && options.frame_tolerance < 1)) {
    fail<InvalidArgument>("the frame's tolerance is ", options.frame_tolerance,
                          "; it must be between 0 and 1");
  }
  const std::span<const double> samples = data.fields.front().times();
  const TimeRange window = superrest_window(samples, time, options);
  const WindowRule rule(window, samples);
  const Modes<0> target = mean_target(options, rule, ell_max);

  // The supermomentum has eth^2 of the shear, which magnifies the shear's error.
  TransformOptions accuracy = options.transform;
  accuracy.tolerance = std::max(options.frame_tolerance / 100, 1e-13);
  WindowObserver observer(data, rule.times, std::max(ell_max, data_ell_max), accuracy);

  const double centre = (window.first + window.last) / 2;
  TrialFrame frame{time, time, Modes<0>(ell_max)};
  SuperrestFrame best;
  double least = std::numeric_limits<double>::infinity();
  for (int iteration = 0; iteration <= options.max_iterations; ++iteration) {
    const BmsElement g = frame.element();
    const MeanCharges mean =
        mean_charges(observer.seen_by(g), rule, ell_max, options.transform.spline_degree);
    const bool spinning = mean.spin.norm() >= least_spin;
    const SpatialRotor turn = spinning ? tilt_toward(mean.spin) : SpatialRotor(1.0);
    const Modes<0> excess = proper_part(mean.supermomentum - rotate_frame(target, reverse(turn)));
    const double energy = mean.four_momentum[0];
    if (iteration == 0) check_physical(mean);
    const Eigen::Vector3d v = mean.four_momentum.tail<3>() / energy;
    const Eigen::Vector3d position = mean.center_of_mass / energy;

    const SuperrestResiduals residuals{v.norm(), position.norm() / energy,
                                       rotate(reverse(turn), mean.spin).head<2>().norm(),
                                       root_mean_square(excess) / energy};
    const double largest =
        std::max({residuals.momentum, residuals.center_of_mass, residuals.supermomentum});
    // Past the tolerance, steps go on for as long as each gains a digit.
    const bool gaining = largest < least / 10 && largest > options.frame_tolerance / 1000;
    if (largest < least) {
      least = largest;
      best = {g * rotation(turn), window, residuals, iteration, superrest_freedom(spinning)};
    }
    if (least <= options.frame_tolerance && !gaining) break;
    if (largest < 1e-5) observer.keep_grid(observer.last_rings());

    frame.alpha += inverse(pow<2>(eth) * pow<2>(ethbar))(excess) +
                   Translation(0, position - (centre - time) * v).modes();
    frame.move_to(boost_rotor(velocity(frame.lorentz * boost_rotor(v))));
    frame.alpha(0, 0) = 0;
  }
  if (least <= options.frame_tolerance) return best;
  fail<NoConvergence>("the superrest frame did not converge in ", options.max_iterations,
                      " iterations: the residuals were at best ", roughly(best.residuals.momentum),
                      " (momentum), ", roughly(best.residuals.center_of_mass),
                      " (centre of mass) and ", roughly(best.residuals.supermomentum),
                      " (supermomentum), and the tolerance is ", options.frame_tolerance,
                      "; allow more of either, or choose a quieter window");
}

}  // namespace detail

SuperrestFrame find_superrest_frame(const AnyBundle& data, double time,
                                    const SuperrestOptions& options) {
  const FieldInfo radiation =
      data.contains(field_info<Strain>()) && !data.contains(field_info<Shear>())
          ? field_info<Strain>()
          : field_info<Shear>();
  for (const FieldInfo& field : {field_info<Psi1>(), field_info<Psi2>(), field_info<Psi3>(),
                                 field_info<Psi4>(), radiation}) {
    if (data.contains(field)) continue;
    detail::fail<InsufficientData>(
        "the superrest frame needs psi1 to psi4, and sigma or the strain, but the data lack ",
        field.name);
  }
  const auto apply = [&](const TransformPlan& plan) {
    return detail::as_fields(plan.apply(data, {field_info<Psi1>(), field_info<Psi2>(), radiation}));
  };
  return detail::find_superrest({data.views(), apply}, time, options);
}

}  // namespace bms
