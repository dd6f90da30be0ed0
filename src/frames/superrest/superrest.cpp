// Newton's method, with the Jacobian that a mass at rest without radiation has: a boost takes E v
// from P, a translation takes E dx from G, and a supertranslation takes eth^2 ethbar^2 alpha from
// the Moreschi supermomentum. Radiation slows the convergence, but does not move the solution.
//
// A rotation changes none of these conditions, so the iteration leaves it out and turns the target.
// Only a target strain brings the rotation in, along with the time.
#include "bms/frames/superrest.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <limits>
#include <string_view>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/wigner.hpp"
#include "bms/waveform/resample.hpp"
#include "frames/superrest/extrapolated_step.hpp"
#include "frames/superrest/mean_charges.hpp"
#include "frames/superrest/strain_match.hpp"
#include "frames/window.hpp"
#include "transform/wording.hpp"

namespace bms {
namespace detail {
namespace {

/// A dimensionless spin below this has no direction.
constexpr double least_spin = 1e-10;

/// Below this residual the frame has settled: the grid is final, and the strain is free of the
/// offset that would spoil its phase.
constexpr double settled_residual = 1e-5;

/// A search that still goes on after so many steps is converging only linearly.
constexpr int slow_iterations = 12;

/// The time is on the clock of the target strain if there is one, and otherwise on the data's.
TimeRange superrest_window(std::span<const double> samples, double time,
                           const SuperrestOptions& options) {
  if (!std::isfinite(time)) fail<InvalidArgument>("the time must be finite, not ", time);
  const std::span<const double> clock =
      options.target_strain ? std::span<const double>(options.target_strain->times()) : samples;
  const char* owner = options.target_strain ? "the target strain" : "the data";
  if (!(time > clock.front() && time < clock.back())) {
    fail<InsufficientData>("a window about the time ", time, " is outside ", owner,
                           ", whose times run from ", clock.front(), " to ", clock.back());
  }
  double reach = options.target_strain || options.binary ? 250 : 50;
  for (const std::span<const double> times : {clock, samples}) {
    const double room = std::min(time - times.front(), times.back() - time);
    if (room > 0) reach = std::min(reach, room / 2);
  }
  const TimeRange window = options.window.value_or(TimeRange{time - reach, time + reach});
  check_window(window, clock, owner);
  if (time < window.first || time > window.last) {
    fail<InvalidArgument>("the time ", time, " must be within the window, from ", window.first,
                          " to ", window.last);
  }
  if (options.target) check_window(window, options.target->times(), "the target");
  return window;
}

void check_superrest_options(const SuperrestOptions& options) {
  if (!(options.frame_tolerance > 0 && options.frame_tolerance < 1)) {
    fail<InvalidArgument>("the frame's tolerance is ", options.frame_tolerance,
                          "; it must be between 0 and 1");
  }
  if (!options.target_strain && (!options.modes.empty() || options.max_time_shift)) {
    fail<InvalidArgument>(
        "a list of modes and a largest time shift are for matching a target strain; give one");
  }
  if (options.binary && options.boost_from == BoostFrom::momentum) {
    fail<InvalidArgument>(
        "the model of a binary takes the boost from the centre of mass, not from the momentum; "
        "give only one of the two");
  }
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

struct SuperrestProblem {
  const ErasedData& data;
  const SuperrestOptions& options;
  TimeRange window;
  int data_ell_max;
  TransformOptions accuracy;
  StrainMatch* match = nullptr;
  bool checked = false;                     ///< Whether the data have been found to be physical.
  std::optional<BmsElement> unconverged{};  ///< The best of a search that settled, and then failed.

  double centre() const { return (window.first + window.last) / 2; }

  /// How the centre of mass moves in the frame that has these charges.
  Drift motion(const MeanCharges& mean, bool settled) const {
    const int degree = accuracy.spline_degree;
    if (options.binary && settled) {
      return fit_center_of_mass(mean.position, strain_of(mean.sigma), *options.binary, degree);
    }
    const BoostFrom usual =
        match != nullptr || options.binary ? BoostFrom::center_of_mass : BoostFrom::momentum;
    if (options.boost_from.value_or(usual) == BoostFrom::center_of_mass) {
      return fit_center_of_mass(mean.position, degree);
    }
    const double energy = mean.four_momentum[0];
    const Eigen::Vector3d v = mean.four_momentum.tail<3>() / energy;
    return {mean.center_of_mass / energy - centre() * v, v};
  }

  /// `frame` has no boost and no supertranslation yet.
  SuperrestFrame solved_from(TrialFrame frame);
};

SuperrestFrame SuperrestProblem::solved_from(TrialFrame frame) {
  const int ell_max = frame.alpha.ell_max();
  const std::span<const double> own_times = data.fields.front().times();
  std::vector<double> samples(own_times.begin(), own_times.end());
  for (double& sample : samples) sample -= frame.old_centre - frame.new_centre;
  check_window(window, samples, "the data on the target's clock");
  const WindowRule rule(window, samples);
  const Modes<0> target = mean_target(options, rule, ell_max);
  WindowObserver observer(data, rule.times, std::max(ell_max, data_ell_max), accuracy);

  StepExtrapolator extrapolate;
  SuperrestFrame best;
  double least = std::numeric_limits<double>::infinity();
  bool settled = match == nullptr && !options.binary;
  for (int iteration = 0; iteration <= options.max_iterations; ++iteration) {
    const BmsElement g = frame.element();
    const MeanCharges mean =
        mean_charges(observer.seen_by(g), rule, ell_max, accuracy.spline_degree);
    if (!std::exchange(checked, true)) check_physical(mean);
    const bool spinning = match == nullptr && mean.spin.norm() >= least_spin;
    const SpatialRotor turn = spinning ? tilt_toward(mean.spin) : SpatialRotor(1.0);
    const Modes<0> excess = proper_part(mean.supermomentum - rotate_frame(target, reverse(turn)));
    const double energy = mean.four_momentum[0];
    const Drift drift = motion(mean, settled);
    const RigidStep rigid = match != nullptr && settled ? match->step_from(g) : RigidStep{};

    const SuperrestResiduals residuals{
        drift.velocity.norm(),
        drift.displacement(centre()).norm() / energy,
        match == nullptr ? rotate(reverse(turn), mean.spin).head<2>().norm() : 0,
        root_mean_square(excess) / energy,
        rigid.tilt,
        rigid.time_and_phase};
    const double largest =
        std::max({residuals.momentum, residuals.center_of_mass, residuals.supermomentum,
                  residuals.tilt, residuals.time_and_phase});
    // Past the tolerance, steps go on for as long as each gains a digit. A chirp shows the time
    // only faintly, so with a target strain any gain is worth having.
    const bool gaining =
        largest < least / (match != nullptr ? 1.5 : 10) && largest > options.frame_tolerance / 1000;
    if (largest < least) {
      least = largest;
      best = {g * rotation(turn), window, residuals, iteration,
              match != nullptr ? match->undetermined() : superrest_freedom(spinning)};
    }
    if (settled && least <= options.frame_tolerance && !gaining) break;
    const bool was_settled = settled;
    if (largest < settled_residual) {
      observer.keep_grid(observer.last_rings());
      if (!std::exchange(settled, true)) least = std::numeric_limits<double>::infinity();
    }

    BmsGenerator shift{inverse(pow<2>(eth) * pow<2>(ethbar))(excess) +
                       Translation(0, drift.displacement(frame.new_centre)).modes()};
    double wait = rigid.wait;
    shift.rotation = rigid.turn;
    shift.boost = drift.velocity;
    // The time and the phase feed back on the other conditions, so that the steps shrink slowly.
    if (match != nullptr && was_settled && iteration >= slow_iterations) {
      Eigen::VectorXd all(6 + mode_count(0, ell_max) + 1);
      all << to_coordinates(shift, ell_max), wait;
      all = extrapolate(all);
      shift = from_coordinates(all.head(all.size() - 1));
      wait = all[all.size() - 1];
    }
    frame.alpha += shift.supertranslation;
    if (match != nullptr) {
      frame.advance(
          {Translation(wait, Eigen::Vector3d::Zero()).modes(), shift.rotation, shift.boost});
    } else {
      frame.move_to(boost_rotor(velocity(frame.lorentz * boost_rotor(drift.velocity))));
      frame.alpha(0, 0) = 0;
    }
  }
  if (settled && least <= options.frame_tolerance) return best;
  if (settled && std::isfinite(least)) unconverged = best.element;
  const SuperrestResiduals& left = best.residuals;
  fail<NoConvergence>(
      "the superrest frame did not converge in ", options.max_iterations,
      " iterations: the residuals were at best ", roughly(left.momentum), " (momentum), ",
      match == nullptr ? std::string()
                       : text(roughly(left.tilt), " (tilt), ", roughly(left.time_and_phase),
                              " (time and phase), "),
      roughly(left.center_of_mass), " (centre of mass) and ", roughly(left.supermomentum),
      " (supermomentum), and the tolerance is ", options.frame_tolerance,
      "; allow more of either, or choose a quieter window");
}

/// Of the frames that the match's starts lead to, the one that is clearly closest to the target
/// strain, or else the first.
SuperrestFrame closest_to_target(SuperrestProblem& problem, StrainMatch& match, int ell_max) {
  problem.match = &match;
  std::optional<SuperrestFrame> best;
  std::exception_ptr failure;
  double least = std::numeric_limits<double>::infinity();
  for (const TrialFrame& start : match.starts(ell_max)) {
    try {
      SuperrestFrame found = problem.solved_from(start);
      const double residual = found.comparison.emplace(match.compared(found.element)).residual;
      if (residual > 0.99 * least) continue;
      least = residual;
      best = std::move(found);
      if (least < 1e-6) break;
    } catch (const NoConvergence&) {
      failure = std::current_exception();
    } catch (const InsufficientData&) {
      failure = std::current_exception();
    }
  }
  if (!best && problem.unconverged) match.warn_of_differences(*problem.unconverged);
  if (!best) std::rethrow_exception(failure);
  match.warn_of_differences(best->element);
  return std::move(*best);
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
  check_superrest_options(options);
  const TimeRange window = superrest_window(data.fields.front().times(), time, options);
  SuperrestProblem problem{data, options, window, data_ell_max, options.transform};
  // The supermomentum has eth^2 of the shear, which magnifies the shear's error.
  problem.accuracy.tolerance = std::max(options.frame_tolerance / 100, 1e-13);
  if (!options.target_strain) return problem.solved_from({time, time, Modes<0>(ell_max)});

  StrainMatch match(data.fields, *options.target_strain, window, options, problem.accuracy);
  return closest_to_target(problem, match, ell_max);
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
