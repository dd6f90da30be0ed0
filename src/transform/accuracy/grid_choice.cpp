#include "transform/accuracy/grid_choice.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>
#include <utility>

#include "bms/core/error.hpp"
#include "core/parallel.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

/// Neighbouring blocks that share a grid.
struct Stretch {
  RowRange blocks;
  RowRange rows;
  Variation::Station hardest{};
  Index trial_row = 0;
  double difficulty = -1;
};

/// Aliasing grows as powers of the speed and of frequency times reach. A product of an even and an
/// odd derivative peaks where neither kind of power passes through zero.
void find_hardest(Stretch& stretch, const BlockRunner& runner, const Variation& variation) {
  const Slicing& slicing = runner.geometry.slicing;
  const double v = slicing.speed();
  for (const Variation::Station& station : variation.stations_in(runner.input_rows(stretch.rows))) {
    const Index row =
        std::clamp(runner.output_row(station.row), stretch.rows.begin, stretch.rows.end - 1);
    const double r = slicing.reach(runner.geometry.output.times[to_size(row)]);
    const auto& d = station.derivatives;
    const double difficulty = (d[2] * r * r + d[0] * v * v) *
                              (d[3] * r * r * r + d[0] * v * v * v) * (1 + d[1] * r + r / (1 + r));
    if (difficulty > stretch.difficulty) {
      stretch = {stretch.blocks, stretch.rows, station, row, difficulty};
    }
  }
}

/// Up to four blocks share their trials, unless their noise differs: a burst of it must not excuse
/// a coarse grid for the smooth data beside it.
std::vector<Stretch> stretches_of(const BlockRunner& runner, const Variation& variation) {
  const Geometry& geometry = runner.geometry;
  std::vector<Stretch> stretches;
  double leading_noise = 0;
  for (Index b = 0; b < std::ssize(geometry.blocks); ++b) {
    const RowRange rows = geometry.blocks[to_size(b)];
    double noise = geometry.options.tolerance / 10;
    for (const Variation::Station& station : variation.stations_in(runner.input_rows(rows))) {
      noise = std::max(noise, station.roughness);
    }
    if (b > 0 && stretches.back().blocks.size() < 4 &&
        std::max(noise / leading_noise, leading_noise / noise) < 10) {
      stretches.back().blocks.end = b + 1;
      stretches.back().rows.end = rows.end;
    } else {
      stretches.push_back({{b, b + 1}, rows});
      leading_noise = noise;
    }
  }
  for (Stretch& stretch : stretches) find_hardest(stretch, runner, variation);
  // Hardest first, so that a refusal comes early.
  std::ranges::stable_sort(stretches, std::greater{}, &Stretch::difficulty);
  return stretches;
}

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
      ingredients_.push_back(size);
    }
  }

  /// A `Resolution` with one grid.
  Resolution run(const Stretch& stretch, int thread) const {
    const RowRange rows = BlockRunner::trial_rows(stretch.trial_row, stretch.rows);
    const int degree = options_.spline_degree;
    int rings = fewest_rings(runner_.bound, options_);
    if (!options_.rings) refuse_if_hopeless(stretch);

    Resolution found;
    Tables coarse = runner_.trial(rows, {rings}, degree, thread);
    for (;; rings = finer(rings)) {
      Tables fine = runner_.trial(rows, {finer(rings)}, degree, thread);
      const Norms before = std::exchange(found.aliasing, runner_.largest_norms(coarse, &fine));
      found.scale = scales(runner_.largest_norms(fine));
      if (found.interpolation.empty()) {
        const Tables other = runner_.trial(rows, {rings}, runner_.reference_degree(), thread);
        found.interpolation = runner_.largest_norms(coarse, &other);
      }
      if (options_.rings || within_goal(found.aliasing, found, stretch)) break;
      if (rings >= limit()) {
        if (!only_noise_left(before, found)) refuse(stretch);
        raise_to(found.interpolation, found.aliasing);
        break;
      }
      coarse = std::move(fine);
    }
    found.grids = {{rings}};
    if (!options_.rings && !axial()) try_taper(stretch, coarse, thread, found);
    return found;
  }

 private:
  bool axial() const { return runner_.geometry.axis.symmetric; }
  int limit() const { return axial() ? axial_ring_limit : ring_limit; }

  /// Each step adds an eighth, and at least 2 rings of 4 more points, which resolve 4 more l. An
  /// axial mesh costs less beside its trials, so it grows by a quarter.
  int finer(int rings) const {
    const int next = rings + 2 * std::max(1, rings / (axial() ? 8 : 16));
    return rings < limit() ? std::min(next, limit()) : next;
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
  static bool only_noise_left(const Norms& before, const Resolution& found) {
    for (std::size_t t = 0; t < before.size(); ++t) {
      const double error = found.aliasing[t];
      if (error > noise_limit * found.scale[t] || error < before[t] / 5) return false;
    }
    return !before.empty();
  }

  /// Takes the tapered grid, if that changes the result on the `full` one by little.
  void try_taper(const Stretch& stretch, const Tables& full, int thread, Resolution& found) const {
    const int rings = found.grids.front().rings;
    const int pole_size = 3 * std::max(8, highest_ell(runner_.bound)) / 2 + 1;
    // On a short stretch, or with a slight taper, the trial would cost more than it could save.
    if (stretch.rows.size() * (2 * rings - pole_size) < Index{800} * rings) return;

    const Tables tapered = runner_.trial(BlockRunner::trial_rows(stretch.trial_row, stretch.rows),
                                         {rings, pole_size}, options_.spline_degree, thread);
    const Norms change = runner_.largest_norms(full, &tapered);
    Norms with_margin = found.aliasing;
    for (std::size_t t = 0; t < change.size(); ++t) with_margin[t] += 8 * change[t];
    if (!within_goal(with_margin, found, stretch)) return;
    for (std::size_t t = 0; t < change.size(); ++t) found.aliasing[t] += change[t];
    found.grids = {{rings, pole_size}};
  }

  /// The frequency, from whichever ratio of derivatives is not near a zero of its denominator.
  static double frequency(const Variation::Station& station) {
    const auto& d = station.derivatives;
    return d[1] > 0 && d[2] > 0 ? std::min(d[2] / d[1], d[3] / d[2]) : 0;
  }

  /// A wave of frequency w reaches l = w |grad u| at least, which takes half as many rings.
  void refuse_if_hopeless(const Stretch& stretch) const {
    const Variation::Station& station = stretch.hardest;
    const double w = frequency(station);
    const bool real_signal =
        station.derivatives[1] > 1e3 * w * std::max(options_.tolerance, station.roughness);
    if (real_signal &&
        w * runner_.geometry.slicing.steepest_slope(time_of(stretch)) > 2 * limit()) {
      refuse(stretch);
    }
  }

  [[noreturn]] void refuse(const Stretch& stretch) const {
    const Slicing& slicing = runner_.geometry.slicing;
    const double time = time_of(stretch);
    const double w = frequency(stretch.hardest);
    const std::string start = text("meeting the tolerance ", options_.tolerance,
                                   " needs a grid past the limit of ", limit(), " rings: ");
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
