#include "transform/accuracy/grid_choice.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>
#include <utility>

#include "bms/core/error.hpp"
#include "core/parallel.hpp"
#include "transform/accuracy/narrow_mesh.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

class Search {
 public:
  Search(const BlockRunner& runner, const Variation& variation)
      : runner_(runner), options_(runner.geometry.options), variation_(variation) {
    double alpha_size = 0;
    for (const BmsFactor& factor : runner.geometry.element.factors()) {
      if (const auto* supertranslation = std::get_if<Supertranslation>(&factor)) {
        const Modes<0> alpha = proper_part(supertranslation->modes());
        for (const Complex mode : alpha.data()) alpha_size += std::abs(mode);
      }
    }
    for (const BoundLaws::Target& target : runner.bound.targets) {
      double size = 0;
      for (const BoundTerm& term : target.terms) {
        size = std::max(size, term.source < 0 ? alpha_size : variation.peaks[to_size(term.source)]);
      }
      // A solver leaves such rounding of the times in alpha. A zero shear then holds nothing else.
      const auto& times = runner.geometry.input_times;
      const double duration = times.back() - times.front();
      if (size > 0 && size == alpha_size && size < 1e-13 * duration) size = 10 * duration;
      ingredients_.push_back(size);
    }
  }

  /// A `Resolution` with one grid.
  Resolution run(const Stretch& stretch, int thread) const {
    const int fewest = fewest_rings(runner_.bound, options_);
    const bool may_narrow = !options_.rings && !axial();
    std::optional<NarrowMesh> narrow;
    if (may_narrow && hopeless(stretch, ring_limit)) narrow = narrow_mesh(runner_, stretch, fewest);
    Climb climb{stretch, thread, narrow ? narrow->for_trials : MeshSize{fewest}};
    const int limit = most_rings(climb.size);
    if (!options_.rings && hopeless(stretch, limit)) refuse(stretch, limit);

    const Tables other = trial(climb, climb.size, runner_.reference_degree());
    climb.result = trial(climb, climb.size, options_.spline_degree);
    climb.found.interpolation = runner_.largest_norms(climb.result, &other);
    // Narrow rings repay their set-up only from a few steps above the coarsest mesh.
    if (!add_rings(climb, may_narrow && !narrow ? fewest + 6 : narrow_ring_limit + 1)) {
      narrow = narrow_mesh(runner_, stretch, climb.size.rings);
      if (narrow) {
        climb.size = narrow->for_trials;
        climb.result = trial(climb, climb.size, options_.spline_degree);
      }
      add_rings(climb, narrow_ring_limit + 1);
    }
    if (narrow) widen_rings(climb);
    if (may_narrow) try_taper(climb);
    if (narrow) climb.size.aim = narrow->aim;
    climb.found.grids = {climb.size};
    return climb.found;
  }

 private:
  /// The mesh that the search of one stretch has reached, and what it gives.
  struct Climb {
    const Stretch& stretch;
    int thread;
    MeshSize size;
    Tables result{};
    Resolution found{};
  };

  bool axial() const { return runner_.geometry.axis.symmetric; }
  int most_rings(MeshSize size) const {
    return axial() || size.quads ? narrow_ring_limit : ring_limit;
  }

  Tables trial(const Climb& climb, MeshSize size, int degree) const {
    const auto near = [&](Index row) {
      return runner_.trial(BlockRunner::trial_rows(row, climb.stretch.rows), size, degree,
                           climb.thread);
    };
    Tables tables = near(climb.stretch.trial_row);
    for (const Index row : climb.stretch.rough_rows) {
      const Tables more = near(row);
      for (std::size_t t = 0; t < more.size(); ++t) {
        tables[t].insert(tables[t].end(), more[t].begin(), more[t].end());
      }
    }
    return tables;
  }

  /// Each step adds an eighth, and at least 2 rings of 4 more points, which resolve 4 more l. Rings
  /// that do not grow cost less beside their trials, so their number grows by a quarter. Returns
  /// false if the search has to pause, at `pause` rings.
  bool add_rings(Climb& climb, int pause) const {
    const int limit = most_rings(climb.size);
    Resolution& found = climb.found;
    for (Norms before; climb.size.rings < pause; before = found.aliasing) {
      MeshSize next = climb.size;
      next.rings += 2 * std::max(1, next.rings / (limit > ring_limit ? 8 : 16));
      if (climb.size.rings < limit) next.rings = std::min(next.rings, limit);
      Tables fine = trial(climb, next, options_.spline_degree);
      found.aliasing = runner_.largest_norms(climb.result, &fine);
      found.scale = scales(runner_.largest_norms(fine));
      if (options_.rings || within_goal(found.aliasing, found, climb.stretch)) return true;
      if (climb.size.rings >= limit) {
        if (!only_noise_left(before, found.aliasing, found)) refuse(climb.stretch, limit);
        raise_to(found.interpolation, found.aliasing);
        return true;
      }
      climb.size = next;
      climb.result = std::move(fine);
    }
    return false;
  }

  /// Adds points to narrow rings, until more would change the result by half the goal.
  void widen_rings(Climb& climb) const {
    Resolution& found = climb.found;
    const int limit =
        ring_limit * quads_in_ring(ring_limit) / std::max(climb.size.rings, ring_limit);
    for (Norms before;;) {
      MeshSize next = climb.size;
      next.quads = next.most_quads() + std::max(1, next.most_quads() / 6);
      Tables fine = trial(climb, next, options_.spline_degree);
      const Norms change = runner_.largest_norms(climb.result, &fine);
      const bool met = within_goal(plus(change, 1, change), found, climb.stretch);
      if (met || climb.size.most_quads() >= limit) {
        if (!met && !only_noise_left(before, change, found)) refuse(climb.stretch, ring_limit);
        found.aliasing = plus(found.aliasing, 1, change);
        return;
      }
      before = change;
      climb.size = next;
      climb.result = std::move(fine);
    }
  }

  static Norms plus(Norms norms, double factor, const Norms& other) {
    for (std::size_t t = 0; t < norms.size(); ++t) norms[t] += factor * other[t];
    return norms;
  }

  double time_of(const Stretch& stretch) const {
    return runner_.geometry.output.times[to_size(stretch.trial_row)];
  }

  /// The larger of the old and the new peak. A field that is only the rounding left by its law is
  /// measured against what went into that law.
  Norms scales(Norms peaks) const {
    for (std::size_t t = 0; t < peaks.size(); ++t) {
      peaks[t] = std::max(peaks[t], variation_.peaks[to_size(runner_.bound.targets[t].own_source)]);
      if (peaks[t] < 1e-12 * ingredients_[t]) peaks[t] = ingredients_[t];
    }
    return peaks;
  }

  /// No grid removes the spline's own error, nor rounding, including that of u itself.
  bool within_goal(const Norms& errors, const Resolution& found, const Stretch& stretch) const {
    constexpr double epsilon = std::numeric_limits<double>::epsilon();
    const double time = time_of(stretch);
    const double u =
        std::abs(runner_.geometry.slicing.old_time(time)) + runner_.geometry.slicing.reach(time);
    const double rounding = epsilon * (64 + u * stretch.hardest.derivatives[1]);
    for (std::size_t t = 0; t < found.scale.size(); ++t) {
      // A quarter of the tolerance leaves room for the times that were not tried.
      const double goal = std::max({options_.tolerance / 4 * found.scale[t], found.interpolation[t],
                                    rounding * found.scale[t], 16 * epsilon * ingredients_[t]});
      if (errors[t] > goal) return false;
    }
    return true;
  }

  /// Whether the last refinement of a fine grid gained little on an error that is small.
  static bool only_noise_left(const Norms& before, const Norms& errors, const Resolution& found) {
    for (std::size_t t = 0; t < before.size(); ++t) {
      const double error = errors[t];
      if (error > noise_limit * found.scale[t] || error < before[t] / 5) return false;
    }
    return !before.empty();
  }

  /// Takes the tapered grid, if that changes the result by little.
  void try_taper(Climb& climb) const {
    MeshSize size = climb.size;
    const int widest = 4 * size.most_quads();
    const int pole_size = 3 * std::max(8, highest_ell(runner_.bound)) / 2 + 1;
    // On a short stretch, or with a slight taper, the trial would cost more than it could save.
    if (climb.stretch.rows.size() * (widest - pole_size) < Index{400} * widest) return;

    size.pole_size = pole_size;
    const Tables tapered = trial(climb, size, options_.spline_degree);
    const Norms change = runner_.largest_norms(climb.result, &tapered);
    if (!within_goal(plus(climb.found.aliasing, 8, change), climb.found, climb.stretch)) return;
    climb.found.aliasing = plus(climb.found.aliasing, 1, change);
    climb.size = size;
  }

  /// The frequency, from whichever ratio of derivatives is not near a zero of its denominator.
  static double frequency(const Variation::Station& station) {
    const auto& d = station.derivatives;
    return d[1] > 0 && d[2] > 0 ? std::min(d[2] / d[1], d[3] / d[2]) : 0;
  }

  /// A wave of frequency w reaches l = w |grad u| at least, which takes half as many rings.
  bool hopeless(const Stretch& stretch, int limit) const {
    const Variation::Station& station = stretch.hardest;
    const double w = frequency(station);
    const bool real_signal =
        station.derivatives[1] > 1e3 * w * std::max(options_.tolerance, station.roughness);
    return real_signal && w * runner_.geometry.slicing.steepest_slope(time_of(stretch)) > 2 * limit;
  }

  [[noreturn]] void refuse(const Stretch& stretch, int limit) const {
    const Slicing& slicing = runner_.geometry.slicing;
    const double time = time_of(stretch);
    const double w = frequency(stretch.hardest);
    const std::string start = text("meeting the tolerance ", options_.tolerance,
                                   " needs a grid past the limit of ", limit, " rings: ");
    if (w * slicing.reach(time) < 1 && slicing.speed() > 0.9) {
      fail<LimitExceeded>(start, "speed ", slicing.speed(),
                          " squeezes the field into a narrow cone; use a looser tolerance");
    }
    const bool boost = slicing.boost_reach(time) > slicing.alpha_reach();
    fail<LimitExceeded>(start, "near time ", std::setprecision(5), time, " the ",
                        boost ? "boost" : "supertranslation", " spreads each slice over ",
                        2 * slicing.sampled_reach(time), " in u, while the field has frequency ",
                        roughly(w), "; use a shorter window, ",
                        boost ? "a time origin inside it" : "a smaller supertranslation",
                        ", or a looser tolerance");
  }

  const BlockRunner& runner_;
  const TransformOptions& options_;
  const Variation& variation_;
  Norms ingredients_;  // For each target, the size of the largest thing in its law.
};

}  // namespace

int highest_ell(const BoundLaws& bound) {
  int highest = 0;
  for (const BoundLaws::Target& target : bound.targets) highest = std::max(highest, target.ell_max);
  for (const AnyWaveformView& source : bound.sources) highest = std::max(highest, source.ell_max());
  return highest;
}

int fewest_rings(const BoundLaws& bound, const TransformOptions& options) {
  const int highest = highest_ell(bound);
  const int out = std::ranges::max_element(bound.targets, {}, &BoundLaws::Target::ell_max)->ell_max;
  if (highest >= ring_limit) {
    fail<LimitExceeded>("ell_max ", highest, " is above the limit of ", ring_limit - 1,
                        " for a transformation");
  }
  if (options.rings && *options.rings <= out) {
    fail<InvalidArgument>("a grid of ", *options.rings, " rings cannot resolve l = ", out,
                          "; it needs at least ", out + 1);
  }
  return options.rings.value_or(2 * (highest / 2 + 1));
}

void raise_to(Norms& norms, const Norms& other) {
  norms.resize(other.size());
  for (std::size_t i = 0; i < other.size(); ++i) norms[i] = std::max(norms[i], other[i]);
}

Resolution choose_resolution(const BlockRunner& runner, const Variation& variation) {
  const std::vector<Stretch> stretches = stretches_of(runner, variation);
  const Search search(runner, variation);
  std::vector<Resolution> found(stretches.size());
  parallel_for(std::ssize(stretches), runner.geometry.options.threads, [&](Index i, int thread) {
    found[to_size(i)] = search.run(stretches[to_size(i)], thread);
  });

  Resolution all;
  all.grids.resize(runner.geometry.blocks.size());
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    std::fill_n(all.grids.begin() + stretches[i].blocks.begin, stretches[i].blocks.size(),
                found[i].grids.front());
    all.hardest_rows.push_back(stretches[i].trial_row);
    raise_to(all.scale, found[i].scale);
    raise_to(all.aliasing, found[i].aliasing);
    raise_to(all.interpolation, found[i].interpolation);
  }
  return all;
}

}  // namespace bms::detail
