#include "frames/alignment/descent.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/sphere/field_arithmetic.hpp"

namespace bms::detail {
namespace {

/// The generator by which `advance` moves the frame, to first order: the step about the centre,
/// less the part of alpha that it pushes above the highest l.
BmsGenerator generator_of_step(const TrialFrame& frame, const BmsGenerator& step) {
  if (step.boost.isZero(0)) return step;
  const Modes<0> carried = bracket({frame.alpha}, step).supertranslation;
  const Modes<0> pivot = Translation(0, -frame.new_centre * step.boost).modes();
  return step + BmsGenerator{pivot - carried + band_limit(carried, frame.alpha.ell_max())};
}

std::vector<BmsGenerator> free_generators(const Descent& descent) {
  std::vector<BmsGenerator> generators;
  generators.reserve(descent.freedom.coordinates.size());
  for (const Index i : descent.freedom.coordinates) {
    generators.push_back(generator_of_step(
        descent.frame, from_coordinates(Eigen::VectorXd::Unit(descent.freedom.size(), i))));
  }
  return generators;
}

}  // namespace

BmsElement Descender::element(const TrialFrame& frame) const {
  return options_.guess.value_or(BmsElement()) * frame.element();
}

double Descender::noise(double cost) const {
  const double error = options_.transform.tolerance / 10 * std::sqrt(distance_.power());
  return error * (error + 2 * std::sqrt(cost));
}

void Descender::look(Descent& descent) const {
  descent.seen = distance_.observer().seen_by(element(descent.frame));
  descent.rings = distance_.observer().last_rings();
  descent.cost = distance_.cost(descent.seen);
}

Descent Descender::start(TrialFrame frame, Freedom freedom) const {
  Descent descent{std::move(frame), std::move(freedom)};
  look(descent);
  // All modes up to l = 4 see every coordinate up to their own l.
  const bool sees_all = std::ranges::all_of(distance_.pairs(), [](const FieldPair& pair) {
    return pair.ell_max >= 4 && pair.mask.minCoeff() > 0;
  });
  if (!sees_all && options_.least_visibility > 0) {
    descent.freedom.hold_unseen(distance_.sensitivity(descent.seen, free_generators(descent)),
                                least_scales(descent.freedom), options_.least_visibility);
  }
  return descent;
}

void Descender::descend(Descent& descent, int most_iterations, double rival) const {
  double damping = 0;
  for (descent.converged = false;; damping = damping < 1e-10 ? 0 : damping / 16) {
    const Model model = linearize(descent);
    const double before = descent.cost;
    const double promise = model.steps.promised_gain() - noise(before);
    descent.converged = promise <= 1e-6 * before;
    if (descent.converged || descent.iterations >= most_iterations) return;
    if (before - 4 * promise > 2 * rival) return;
    if (!take_step(descent, model, damping)) {
      // On noisy samples the spline's slope is not quite that of the cost.
      descent.converged = descent.obstacle.empty() && promise <= 1e-2 * before;
      return;
    }
    // A small full step that misses its promise by a fraction e leaves about e^2 of it to gain.
    // That spares the last gradient, which on many samples costs more than a transformation.
    const double miss = before - descent.cost - promise;
    descent.converged = distance_.samples() > 1024 && damping == 0 && promise <= 1e-3 * before &&
                        miss * miss <= 1e-8 * before * promise;
    if (descent.converged) return;
  }
}

Eigen::VectorXd Descender::least_scales(const Freedom& freedom) const {
  Eigen::VectorXd scales =
      Eigen::VectorXd::Constant(std::ssize(freedom.coordinates), std::sqrt(distance_.power()));
  for (Index i = 0; i < scales.size(); ++i) {
    if (freedom.coordinates[to_size(i)] >= time_coordinate) scales[i] /= width_;
  }
  return scales;
}

Descender::Model Descender::linearize(Descent& descent) const {
  const Freedom& freedom = descent.freedom;
  const NormalEquations equations = distance_.linearized(descent.seen, free_generators(descent));
  DampedSteps steps(equations, least_scales(freedom));

  descent.undetermined.clear();
  const Eigen::MatrixXd free = steps.undetermined();
  for (Index i = 0; i < free.cols(); ++i) {
    descent.undetermined.push_back(
        generator_of_step(descent.frame, from_coordinates(freedom.spread(free.col(i)))));
  }
  const double squared_rate = freedom.spread(equations.matrix.diagonal())[time_coordinate];
  return {std::move(steps), std::sqrt(squared_rate / distance_.power())};
}

// A step that bends the slices by more than a radian of the signal is past its linear model, and
// would need a fine grid only to be rejected.
bool Descender::plausible(const Eigen::VectorXd& step, double frequency) const {
  const double rapidity = step.segment<3>(3).norm();
  const double bend = step.tail(step.size() - space_coordinate).norm() + rapidity * width_ / 2;
  return step.head<3>().norm() <= std::numbers::pi && rapidity <= 0.5 && bend * frequency <= 1;
}

// Raises the damping until a step lowers the cost. Returns whether one did.
bool Descender::take_step(Descent& descent, const Model& model, double& damping) const {
  descent.obstacle.clear();
  for (; damping < 1e6; damping = model.steps.stiffer(damping)) {
    const Eigen::VectorXd step = descent.freedom.spread(model.steps.step(damping));
    if (!plausible(step, model.frequency)) continue;
    Descent next{descent.frame, descent.freedom};
    next.frame.advance(from_coordinates(step));
    try {
      look(next);
    } catch (const InsufficientData& error) {
      descent.obstacle = error.what();
    }
    if (!(next.cost < descent.cost)) continue;
    descent.frame = std::move(next.frame);
    descent.seen = std::move(next.seen);
    descent.rings = next.rings;
    descent.cost = next.cost;
    ++descent.iterations;
    return true;
  }
  return false;
}

}  // namespace bms::detail
