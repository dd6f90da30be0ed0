#include "frames/alignment/field_pairs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "frames/window.hpp"

namespace bms::detail {
namespace {

AnyWaveformView view_within(const AnyWaveformView& field, TimeRange window, int degree) {
  const std::span<const double> all = field.times();
  check_window(window, all, "the target");
  const auto first = to_size(std::ranges::lower_bound(all, window.first) - all.begin());
  const auto count = to_size(std::ranges::upper_bound(all, window.last) - all.begin()) - first;
  if (count <= to_size(degree)) {
    fail<InsufficientData>("the window holds ", count, " of the target's times, but needs ",
                           degree + 1, "; choose a longer one");
  }
  const std::size_t width = field.data().size() / all.size();
  AnyWaveformView view(field.field(), all.subspan(first, count),
                       field.data().subspan(first * width, count * width), field.convention());
  check_finite("the target's " + field.field().name, field.field().spin_weight, view.times(),
               view.data());
  return view;
}

void check_comparable(const AnyWaveformView& moving, const AnyWaveformView& target) {
  if (conversion_factor(target.field(), moving.convention(), target.convention()) != 1) {
    fail<InvalidArgument>("the moving ", target.field().name, " is in the ",
                          to_string(moving.convention()), " convention, and the target in the ",
                          to_string(target.convention()), "; convert one with in_convention");
  }
  check_same_units(moving, target);
}

/// Keeps the modes that are in the list. Returns false, and changes nothing, if none would be left.
bool keep_only(FieldPair& pair, const ModeList& list) {
  const int spin = pair.target.field().spin_weight;
  Eigen::ArrayXd mask = Eigen::ArrayXd::Zero(pair.modes());
  int top = -1;
  for (const auto [ell, m] : pair.compared()) {
    if (!list.contains(ell, m)) continue;
    mask[mode_index(spin, ell, m)] = 1;
    top = ell;
  }
  if (top < 0) return false;
  pair.ell_max = top;
  pair.mask = mask.head(pair.modes());
  return true;
}

/// Over the window and the sphere.
double target_mean_square(const FieldPair& pair, bool without_mean = false) {
  const SampleRule rule(pair.target.times(), std::ssize(pair.target.times()));
  Eigen::ArrayXcd mean = Eigen::ArrayXcd::Zero(pair.modes());
  for (std::size_t i = 0; without_mean && i < rule.rows.size(); ++i) {
    mean += 4 * std::numbers::pi * rule.weights[i] * pair.wanted(rule.rows[i]);
  }
  double sum = 0;
  for (std::size_t i = 0; i < rule.rows.size(); ++i) {
    sum += rule.weights[i] * (pair.wanted(rule.rows[i]) - mean).abs2().sum();
  }
  return sum;
}

/// The strain or shear, unless it is too nearly constant to show a translation or a boost. psi2,
/// which is about the mass, has the same dimension.
const FieldPair* radiating_pair(std::span<const FieldPair> pairs) {
  const FieldPair* found = nullptr;
  double scale = 0;
  for (const FieldPair& pair : pairs) {
    const FieldInfo& field = pair.target.field();
    if (is_strain_or_shear(field) && (found == nullptr || field.name == Strain::name))
      found = &pair;
    if (is_strain_or_shear(field) || field.name == Psi2::name) scale += target_mean_square(pair);
  }
  return found != nullptr && target_mean_square(*found, true) > 1e-10 * scale ? found : nullptr;
}

void set_given_weights(std::span<FieldPair> pairs, std::span<const FieldWeight> weights) {
  for (FieldPair& pair : pairs) pair.weight = 0;
  for (const FieldWeight& given : weights) {
    const auto found = std::ranges::find_if(
        pairs, [&](const FieldPair& pair) { return pair.target.field() == given.field; });
    if (found == pairs.end()) {
      fail<InsufficientData>("there is a weight for ", given.field.name,
                             ", which the target or the moving data lack");
    }
    if (!(given.weight >= 0 && std::isfinite(given.weight))) {
      fail<InvalidArgument>("the weight of ", given.field.name, " is ", given.weight,
                            "; it must be finite, and 0 or more");
    }
    if (std::ranges::count(weights, given.field, &FieldWeight::field) > 1) {
      fail<InvalidArgument>(given.field.name, " has two weights; give it one");
    }
    found->weight = given.weight;
  }
  if (std::ranges::max(weights, {}, &FieldWeight::weight).weight == 0) {
    fail<InvalidArgument>("every weight is 0; give some field a positive one");
  }
}

/// A field below 1e-12 of the largest is rounding error, which must not count as much as they.
void make_weights_relative(std::span<FieldPair> pairs, bool given) {
  double largest = 0;
  for (const FieldPair& pair : pairs) largest = std::max(largest, target_mean_square(pair));
  for (FieldPair& pair : pairs) {
    const double power = target_mean_square(pair);
    if (power > 1e-24 * largest) {
      pair.weight /= power;
    } else if (largest == 0 || (given && pair.weight > 0)) {
      fail<InvalidArgument>("the target's ", pair.target.field().name,
                            " vanishes in the window, so nothing can be relative to its norm");
    } else {
      pair.weight = 0;
    }
  }
}

void keep_listed_modes(std::span<FieldPair> pairs, const ModeList& list) {
  for (const ModeNumber mode : list) {
    const auto holds = [&](const FieldPair& pair) {
      return pair.weight > 0 && mode.ell <= pair.ell_max &&
             mode.ell >= lowest_ell(pair.target.field().spin_weight);
    };
    if (std::ranges::any_of(pairs, holds)) continue;
    fail<InsufficientData>("the mode (", mode.ell, ',', mode.m,
                           ") is not on both sides, or is above the distance's highest l; "
                           "leave it out of the list");
  }
  for (FieldPair& pair : pairs) {
    if (!keep_only(pair, list)) pair.weight = 0;
  }
}

}  // namespace

bool flips_with_sign(const FieldInfo& field, std::size_t field_count) {
  return field_count == 1 || is_strain_or_shear(field);
}

AnyWaveform negated(AnyWaveform waveform) {
  for (Complex& mode : waveform.data()) mode = -mode;
  waveform.metadata().record("bms: negated, to match the sign of another waveform");
  return waveform;
}

SampleRule::SampleRule(std::span<const double> times, Index most) {
  const Index count = std::min(most, std::ssize(times));
  rows.reserve(to_size(count));
  for (Index i = 0; i < count; ++i) rows.push_back(i * (std::ssize(times) - 1) / (count - 1));
  const double volume = 4 * std::numbers::pi * (times.back() - times.front());
  weights.assign(rows.size(), 0);
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const double half = (times[to_size(rows[i])] - times[to_size(rows[i - 1])]) / 2 / volume;
    weights[i - 1] += half;
    weights[i] += half;
  }
}

// The golden ratio picks the sample of each run, so that no frequency keeps step with them.
SampleRule SampleRule::pooled(Index most) const {
  SampleRule rule = *this;
  const Index all = std::ssize(rows);
  if (all <= most) return rule;
  rule.rows.clear();
  rule.weights.clear();
  for (Index i = 0; i < most; ++i) {
    const RowRange run{i * all / most, (i + 1) * all / most};
    const double place = std::fmod(static_cast<double>(i) * std::numbers::phi, 1.0);
    rule.rows.push_back(
        rows[to_size(run.begin + static_cast<Index>(place * static_cast<double>(run.size())))]);
    rule.weights.push_back(
        std::accumulate(weights.begin() + run.begin, weights.begin() + run.end, 0.0));
  }
  return rule;
}

ModeList FieldPair::compared() const {
  const int spin = target.field().spin_weight;
  std::vector<ModeNumber> found;
  for (int ell = lowest_ell(spin); ell <= ell_max; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      if (mask[mode_index(spin, ell, m)] > 0) found.push_back({ell, m});
    }
  }
  return ModeList(std::move(found));
}

std::vector<FieldPair> pair_fields(std::span<const AnyWaveformView> moving,
                                   std::span<const AnyWaveformView> target, TimeRange window,
                                   const AlignmentOptions& options) {
  check_compatible(moving);
  check_compatible(target);
  check_spline(options.transform.spline_degree, moving.front().times().size());
  std::vector<FieldPair> pairs;
  const AnyWaveformView* unmatched = nullptr;
  for (const AnyWaveformView& field : target) {
    const auto found = std::ranges::find(moving, field.field(), &AnyWaveformView::field);
    if (found == moving.end()) {
      unmatched = &field;
      continue;
    }
    check_comparable(*found, field);
    const int spin = field.field().spin_weight;
    const int ell_max =
        checked_ell_max(spin, std::min({found->ell_max(), field.ell_max(),
                                        options.distance_ell_max.value_or(ell_limit)}));
    const bool flipped = options.flip_target_sign && flips_with_sign(field.field(), target.size());
    pairs.push_back({to_size(found - moving.begin()), *found,
                     view_within(field, window, options.transform.spline_degree), ell_max,
                     Eigen::ArrayXd::Ones(mode_count(spin, ell_max)), flipped ? -1.0 : 1.0,
                     flips_with_sign(field.field(), target.size())});
  }

  const FieldPair* alone = nullptr;
  if (!options.weights.empty()) {
    set_given_weights(pairs, options.weights);
  } else if (!options.relative_weights && target.size() > 1) {
    alone = radiating_pair(pairs);
  }
  for (FieldPair& pair : pairs) {
    if (alone != nullptr && &pair != alone) pair.weight = 0;
  }
  if (unmatched != nullptr && alone == nullptr && options.weights.empty()) {
    fail<InsufficientData>("the target has ", unmatched->field().name,
                           ", which the moving data lack; give both the same fields");
  }
  if (options.flip_target_sign && std::ranges::none_of(pairs, &FieldPair::flips)) {
    fail<InvalidArgument>("the target has no strain or shear whose sign to flip");
  }
  if (!options.modes.empty()) keep_listed_modes(pairs, options.modes);
  if (options.relative_weights) make_weights_relative(pairs, !options.weights.empty());
  return pairs;
}

std::optional<std::vector<FieldPair>> without_zero_modes(std::vector<FieldPair> pairs) {
  bool changed = false;
  for (FieldPair& pair : pairs) {
    // The zeros of psi0 to psi3 are those of exact solutions, and a frame must keep them.
    const FieldInfo& field = pair.target.field();
    if (lowest_ell(field.spin_weight) != 2 || field.name == Psi0::name) continue;
    const double before = pair.mask.sum();
    keep_only(pair, nonzero_modes(pair.target));
    keep_only(pair, nonzero_modes(pair.moving));
    changed = changed || pair.mask.sum() < before;
  }
  if (!changed) return std::nullopt;
  return pairs;
}

}  // namespace bms::detail
