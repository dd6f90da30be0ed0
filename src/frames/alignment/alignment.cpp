// Levenberg-Marquardt on the group. Each step is a generator in the frame reached so far, so the
// Jacobian is the Lie algebra's action on what that frame sees.
#include "bms/frames/alignment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <string>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "frames/alignment/coarse_search.hpp"
#include "frames/alignment/residuals.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

/// The places of the time translation and the first space translation among the coordinates.
constexpr Index time_coordinate = 6;
constexpr Index space_coordinate = 7;

/// The coordinates of a generator that a subgroup may change.
struct Freedom {
  int ell_max = 0;
  std::vector<Index> coordinates;

  explicit Freedom(const AlignmentOptions& options) {
    switch (options.subgroup) {
      case Subgroup::time_and_phase:
        coordinates = {2, time_coordinate};
        return;
      case Subgroup::rotations:
        coordinates = {0, 1, 2};
        return;
      case Subgroup::time_and_rotations:
        coordinates = {0, 1, 2, time_coordinate};
        return;
      case Subgroup::poincare:
      case Subgroup::bms:
        ell_max = options.subgroup == Subgroup::bms ? options.frame_ell_max : 1;
        for (Index i = 0; i < size(); ++i) coordinates.push_back(i);
        return;
    }
    fail<InvalidArgument>("there is no subgroup numbered ", static_cast<int>(options.subgroup));
  }

  Index size() const { return time_coordinate + mode_count(0, ell_max); }

  Eigen::VectorXd spread(const Eigen::VectorXd& free) const {
    Eigen::VectorXd all = Eigen::VectorXd::Zero(size());
    for (Index i = 0; i < free.size(); ++i) all[coordinates[to_size(i)]] = free[i];
    return all;
  }
};

TrialFrame after_step(TrialFrame frame, const BmsGenerator& step) {
  frame.move_to(lorentz_product(frame.lorentz, exp(to_bivector(step))).rotor());
  frame.alpha += step.supertranslation;
  return frame;
}

/// The generator by which `after_step` moves the frame, to first order: the step about the centre,
/// less the part of alpha that it pushes above the highest l.
BmsGenerator generator_of_step(const TrialFrame& frame, const BmsGenerator& step) {
  if (step.boost.isZero(0)) return step;
  const Modes<0> carried = bracket({frame.alpha}, step).supertranslation;
  const Modes<0> pivot = Translation(0, -frame.new_centre * step.boost).modes();
  return step + BmsGenerator{pivot - carried + band_limit(carried, frame.alpha.ell_max())};
}

struct Descent {
  TrialFrame frame;
  std::vector<AnyWaveform> seen{};
  double cost = std::numeric_limits<double>::infinity();
  int iterations = 0;
  bool converged = false;
  /// Why the last iteration's step left the data, if it did.
  std::string obstacle{};
  std::vector<BmsGenerator> undetermined{};
};

class Aligner {
 public:
  Aligner(Mismatch& mismatch, const Freedom& freedom, const AlignmentOptions& options, double width)
      : mismatch_(mismatch), freedom_(freedom), options_(options), width_(width) {}

  BmsElement element(const TrialFrame& frame) const {
    return options_.guess.value_or(BmsElement()) * frame.element();
  }

  /// The part of a mean square that the transformation's own error may account for.
  double noise(double cost) const {
    const double error = options_.transform.tolerance / 10 * std::sqrt(mismatch_.power());
    return error * (error + 2 * std::sqrt(cost));
  }

  void look(Descent& descent) const {
    descent.seen = mismatch_.observer().seen_by(element(descent.frame));
    descent.cost = mismatch_.cost(descent.seen);
  }

  /// Continues until it has converged, is stuck, or has taken this many steps in all.
  void descend(Descent& descent, int most_iterations) const {
    double damping = 0;
    for (descent.converged = false;; damping = damping < 1e-10 ? 0 : damping / 16) {
      const auto [steps, frequency] = linearize(descent);
      const double promise = steps.promised_gain() - noise(descent.cost);
      descent.converged = promise <= 1e-6 * descent.cost;
      if (descent.converged || descent.iterations >= most_iterations) return;
      if (!take_step(descent, steps, frequency, damping)) {
        // On noisy samples the spline's slope is not quite that of the cost.
        descent.converged = descent.obstacle.empty() && promise <= 1e-2 * descent.cost;
        return;
      }
    }
  }

 private:
  struct Model {
    DampedSteps steps;
    double frequency;
  };

  Model linearize(Descent& descent) const {
    const double norm = std::sqrt(mismatch_.power());
    std::vector<BmsGenerator> generators;
    Eigen::VectorXd least_scales(std::ssize(freedom_.coordinates));
    for (const Index i : freedom_.coordinates) {
      least_scales[std::ssize(generators)] = i < time_coordinate ? norm : norm / width_;
      generators.push_back(generator_of_step(
          descent.frame, from_coordinates(Eigen::VectorXd::Unit(freedom_.size(), i))));
    }
    const NormalEquations equations = mismatch_.linearized(descent.seen, generators);
    DampedSteps steps(equations, least_scales);

    descent.undetermined.clear();
    const Eigen::MatrixXd free = steps.undetermined();
    for (Index i = 0; i < free.cols(); ++i) {
      descent.undetermined.push_back(
          generator_of_step(descent.frame, from_coordinates(freedom_.spread(free.col(i)))));
    }
    const double rate =
        freedom_.ell_max == 0 ? 0 : std::sqrt(equations.matrix(time_coordinate, time_coordinate));
    return {std::move(steps), rate / norm};
  }

  /// A step that bends the slices by more than a radian of the signal is past its linear model, and
  /// would need a fine grid only to be rejected.
  bool plausible(const Eigen::VectorXd& step, double frequency) const {
    const double rapidity = step.segment<3>(3).norm();
    const double bend = step.tail(step.size() - space_coordinate).norm() + rapidity * width_ / 2;
    return step.head<3>().norm() <= std::numbers::pi && rapidity <= 0.5 && bend * frequency <= 1;
  }

  /// Raises the damping until a step lowers the cost. Returns whether one did.
  bool take_step(Descent& descent, const DampedSteps& steps, double frequency,
                 double& damping) const {
    descent.obstacle.clear();
    for (; damping < 1e6; damping = steps.stiffer(damping)) {
      const Eigen::VectorXd step = freedom_.spread(steps.step(damping));
      if (!plausible(step, frequency)) continue;
      Descent next{after_step(descent.frame, from_coordinates(step))};
      try {
        look(next);
      } catch (const InsufficientData& error) {
        descent.obstacle = error.what();
      }
      if (!(next.cost < descent.cost)) continue;
      descent.frame = std::move(next.frame);
      descent.seen = std::move(next.seen);
      descent.cost = next.cost;
      ++descent.iterations;
      return true;
    }
    return false;
  }

  Mismatch& mismatch_;
  const Freedom& freedom_;
  const AlignmentOptions& options_;
  double width_;
};

std::vector<CoarseMatch> starting_points(std::span<const FieldPair> pairs,
                                         std::span<const FieldLaw> laws, const Freedom& freedom,
                                         const AlignmentOptions& options) {
  const double reach = options.max_time_shift.value_or(std::numeric_limits<double>::infinity());
  if (!(reach >= 0)) {
    fail<InvalidArgument>("the largest time shift is ", reach, "; it must be 0 or more");
  }
  if (options.guess) return {{0, 1.0}};
  CoarseSearch search{options.subgroup == Subgroup::rotations ? 0 : reach,
                      options.subgroup != Subgroup::time_and_phase,
                      {}};
  for (const FieldPair& pair : pairs) {
    const bool offset = std::ranges::any_of(laws[pair.place].terms,
                                            [](const LawTerm& term) { return term.field.empty(); });
    search.ignores_mean.push_back(offset && freedom.ell_max >= 2);
  }
  return coarse_matches(pairs, search);
}

}  // namespace

Alignment find_alignment(const ErasedData& moving, std::span<const FieldLaw> laws,
                         std::span<const AnyWaveformView> target, TimeRange window,
                         const AlignmentOptions& options) {
  check_solver_limits(options.frame_ell_max, alignment_ell_limit, options.max_iterations);
  const Freedom freedom(options);
  const std::vector<FieldPair> pairs = pair_fields(moving.fields, target, window, options);
  Mismatch mismatch(moving, laws, pairs, freedom.ell_max, options.transform);
  const Aligner aligner(mismatch, freedom, options, window.last - window.first);
  const double centre = (window.first + window.last) / 2;

  // Every start descends on a few of the samples, and the best goes on with all of them.
  mismatch.thin_to(256);
  std::optional<Descent> best;
  for (const auto& [shift, turn] : starting_points(pairs, laws, freedom, options)) {
    Descent descent{{centre + shift, centre, Modes<0>(freedom.ell_max), turn}};
    aligner.look(descent);
    aligner.descend(descent, std::min(options.max_iterations, 30));
    if (!best || descent.cost < best->cost * (1 - 1e-5) - aligner.noise(best->cost)) {
      best = std::move(descent);
    }
  }
  Descent& descent = best.value();
  mismatch.thin_to(std::numeric_limits<Index>::max());
  aligner.look(descent);
  if (descent.converged) mismatch.observer().keep_grid();
  aligner.descend(descent, options.max_iterations);

  const double residual = std::sqrt(descent.cost / mismatch.power());
  if (!descent.converged && !descent.obstacle.empty()) fail<InsufficientData>(descent.obstacle);
  if (!descent.converged) {
    fail<NoConvergence>("the alignment did not converge: after ", descent.iterations,
                        " iterations the residual is ", roughly(residual),
                        " and not at a minimum; allow more iterations, or choose a smaller "
                        "subgroup or another window");
  }
  return {aligner.element(descent.frame), residual, mismatch.residuals(descent.seen),
          descent.iterations, std::move(descent.undetermined)};
}

}  // namespace bms::detail
