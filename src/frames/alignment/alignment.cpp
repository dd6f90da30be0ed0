// The stages of an alignment: a coarse search, a descent from each of its matches on a few samples,
// and the best of those continued on all.
#include "bms/frames/alignment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "frames/alignment/coarse_search.hpp"
#include "frames/alignment/descent.hpp"
#include "frames/alignment/rigid_match.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

/// No other time shift, and no other choice of modes, is tried once the residual is below this.
constexpr double exact_residual = 1e-6;
/// The opposite sign shows at least in the (4,4) mode, which is larger than this in any binary.
constexpr double least_residual_of_wrong_sign = 1e-3;

struct AlignmentProblem {
  ErasedData moving;
  std::span<const FieldLaw> laws;
  TimeRange window;
  const AlignmentOptions& options;
};

/// The search for one choice of fields, modes and signs.
class FrameSearch {
 public:
  FrameSearch(const AlignmentProblem& problem, const std::vector<FieldPair>& pairs)
      : problem_(problem),
        freedom_(problem.options, std::ranges::max(pairs, {}, &FieldPair::ell_max).ell_max),
        distance_(problem.moving, problem.laws, pairs, freedom_.ell_max, problem.options.transform),
        descender_(distance_, problem.options, problem.window.last - problem.window.first) {
    if (!(distance_.power() > 0 && std::isfinite(distance_.power()))) {
      fail<InvalidArgument>("the target's mean square in the window is ", distance_.power(),
                            ", which leaves nothing to align to");
    }
    distance_.thin_to(256);
  }
  FrameSearch(const FrameSearch&) = delete;
  FrameSearch& operator=(const FrameSearch&) = delete;

  std::span<const FieldPair> pairs() const { return distance_.pairs(); }

  const TrialFrame& frame() const { return best_.value().frame; }

  double residual() const {
    return best_ ? std::sqrt(best_->cost / distance_.power())
                 : std::numeric_limits<double>::infinity();
  }

  /// Descends from the guess, or from the matches of the coarse search, for as long as there is a
  /// prospect of a cost below `rival`.
  void explore(double rival = std::numeric_limits<double>::infinity()) {
    const AlignmentOptions& options = problem_.options;
    CoarseSearch search{options.max_time_shift.value_or(std::numeric_limits<double>::infinity()),
                        options.subgroup != Subgroup::time_and_phase,
                        {}};
    if (options.subgroup == Subgroup::rotations) search.max_time_shift = 0;
    for (const FieldPair& pair : pairs()) {
      search.ignores_mean.push_back(distance_.has_free_offset(pair));
    }
    matches_ = options.guess ? CoarseMatches{{{0, 1.0}}, {}} : coarse_matches(pairs(), search);
    descend_from(matches_.own_sign, rival);
  }

  /// The residual with the target's other sign, if that is under half of this one's.
  std::optional<double> residual_of_opposite_sign() const {
    if (matches_.opposite_sign.empty() || residual() < least_residual_of_wrong_sign) return {};
    std::vector<FieldPair> flipped(pairs().begin(), pairs().end());
    for (FieldPair& pair : flipped) pair.sign *= pair.flips ? -1 : 1;
    FrameSearch other(problem_, flipped);
    other.descend_from(matches_.opposite_sign, best_.value().cost / 4);
    if (other.residual() < residual() / 2) return other.residual();
    return {};
  }

  /// Continues the best descent on all samples.
  Alignment finish() {
    Descent& descent = best_.value();
    if (descent.converged) distance_.observer().keep_grid(descent.rings);
    distance_.thin_to(std::ssize(pairs().front().target.times()));
    descent.cost = distance_.cost(descent.seen);
    descender_.descend(descent, problem_.options.max_iterations);
    if (!descent.converged && !descent.obstacle.empty()) fail<InsufficientData>(descent.obstacle);
    if (!descent.converged) {
      fail<NoConvergence>("the alignment did not converge: after ", descent.iterations,
                          " iterations the residual is ", roughly(residual()),
                          " and not at a minimum; allow more iterations, or choose a smaller "
                          "subgroup or another window");
    }
    Alignment found{descender_.element(descent.frame), residual(),
                    distance_.residuals(descent.seen), descent.iterations, descent.undetermined};
    for (BmsGenerator& held : descent.freedom.held_generators()) {
      found.undetermined.push_back(std::move(held));
    }
    for (const FieldPair& pair : pairs()) {
      found.fitted.push_back({pair.target.field(), pair.weight, pair.compared()});
    }
    return found;
  }

 private:
  /// Of equal minima the first wins. A descent is dropped once it cannot beat `rival`, or the best.
  void descend_from(std::span<const CoarseMatch> matches, double rival) {
    const double centre = (problem_.window.first + problem_.window.last) / 2;
    double best_shift = 0;
    for (const auto& [shift, turn] : matches) {
      if (residual() < exact_residual && shift != best_shift) continue;
      Descent descent =
          descender_.start({centre + shift, centre, Modes<0>(freedom_.ell_max), turn}, freedom_);
      descender_.descend(descent, std::min(problem_.options.max_iterations, 30), rival);
      if (best_ && descent.cost >= best_->cost * (1 - 1e-5) - descender_.noise(best_->cost))
        continue;
      rival = std::min(rival, descent.cost);
      best_shift = shift;
      best_ = std::move(descent);
    }
  }

  const AlignmentProblem& problem_;
  Freedom freedom_;
  WindowDistance distance_;
  Descender descender_;
  CoarseMatches matches_;
  std::optional<Descent> best_;
};

/// A zero may be a mode that is absent, or one that vanishes. It is taken to vanish only if some
/// frame matches it too, and so well that the other modes alone leave twice the residual.
std::unique_ptr<FrameSearch> explored(const AlignmentProblem& problem,
                                      const std::vector<FieldPair>& pairs) {
  const bool by_default = problem.options.modes.empty() && problem.options.skip_zero_modes;
  const auto fewer = by_default ? without_zero_modes(pairs) : std::nullopt;
  auto search = std::make_unique<FrameSearch>(problem, pairs);
  if (!fewer) {
    search->explore();
    return search;
  }
  search->explore(0);
  if (search->residual() < exact_residual) return search;
  auto narrower = std::make_unique<FrameSearch>(problem, *fewer);
  narrower->explore();
  if (narrower->residual() < 2 * search->residual()) return narrower;
  return search;
}

void check_alignment_options(const AlignmentOptions& options) {
  check_solver_limits(options.frame_ell_max, alignment_ell_limit, options.max_iterations);
  if (options.max_time_shift && !(*options.max_time_shift >= 0)) {
    fail<InvalidArgument>("the largest time shift is ", *options.max_time_shift,
                          "; it must be 0 or more");
  }
  if (!(options.least_visibility >= 0 && options.least_visibility < 1)) {
    fail<InvalidArgument>("the least visibility is ", options.least_visibility,
                          "; it must be 0 or more, and below 1");
  }
}

}  // namespace

RigidMatch rigid_match(const AnyWaveformView& moving, const AnyWaveformView& target,
                       AlignmentOptions options) {
  options.subgroup = Subgroup::time_and_rotations;
  check_alignment_options(options);
  const TimeRange window{target.times().front(), target.times().back()};
  const FieldLaw law = standard_law(moving.field());
  const AlignmentProblem problem{erased_field(moving), {&law, 1}, window, options};
  const auto search = explored(problem, pair_fields({&moving, 1}, {&target, 1}, window, options));
  return {search->frame(), search->residual(), search->residual_of_opposite_sign()};
}

Alignment find_alignment(const ErasedData& moving, std::span<const FieldLaw> laws,
                         std::span<const AnyWaveformView> target, TimeRange window,
                         const AlignmentOptions& options) {
  check_alignment_options(options);
  const std::vector<FieldPair> pairs = pair_fields(moving.fields, target, window, options);
  std::vector<FieldPair> fitted = pairs;
  std::erase_if(fitted, [](const FieldPair& pair) { return pair.weight == 0; });
  if (fitted.empty()) {
    fail<InvalidArgument>(
        "the target vanishes in the modes listed, which leaves nothing to align to");
  }

  AlignmentProblem problem{moving, laws, window, options};
  if (const AnyWaveformView& field = fitted.front().moving;
      fitted.size() == 1 && is_strain_or_shear(field.field())) {
    // The law of the strain or the shear needs no other field, so the search transforms no other.
    problem.moving = erased_field(field);
    problem.laws = laws.subspan(std::exchange(fitted.front().place, 0), 1);
  }

  const std::unique_ptr<FrameSearch> search = explored(problem, fitted);
  const std::optional<double> opposite = search->residual_of_opposite_sign();
  if (opposite) {
    emit_warning(text("the opposite sign fits better, with a residual of ", roughly(*opposite),
                      " against ", roughly(search->residual()),
                      "; negate one side (--flip-target-sign or --flip-moving-sign)"));
  }
  Alignment found = search->finish();
  if (!opposite && found.residual > large_residual) {
    emit_warning(text("the alignment leaves a residual of ", roughly(found.residual),
                      ", so the two do not match; check that they are of the same system, in the "
                      "same units, or try another window, subgroup or list of modes"));
  }

  if (fitted.size() < pairs.size()) {
    std::vector<FieldPair> all = pairs;
    auto used = search->pairs().begin();
    for (FieldPair& pair : all) {
      if (pair.weight == 0) continue;
      pair.ell_max = used->ell_max;
      pair.mask = (used++)->mask;
    }
    WindowDistance distance(moving, laws, std::move(all), 0, options.transform);
    found.field_residuals = distance.residuals(distance.observer().seen_by(found.element));
  }
  return found;
}

}  // namespace bms::detail
