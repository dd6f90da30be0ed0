// The flow of the generator (a, A) is (alpha(s), exp(s A)) with d(alpha)/ds = exp(s A) a, so
//   exp(a, A) = ((exp(A) - 1) / A a, exp(A)).
#include "bms/group/exp.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "bms/algebra/log.hpp"
#include "bms/core/error.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/group/comparison.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "group/lorentz_action.hpp"

namespace bms {
namespace {

using detail::root_mean_square;

constexpr double machine_epsilon = std::numeric_limits<double>::epsilon();

/// Up to this `reach` and rapidity, series in A converge quickly and cancel little.
constexpr double series_reach = 4;
constexpr double series_rapidity = 0.5;
constexpr int most_pieces = 1024;

/// A bound on the generator's Lorentz part, as an operator on modes of degree `ell`.
double reach(const BmsGenerator& generator, int ell) {
  return (ell + 1) * (generator.rotation.norm() + generator.boost.norm());
}

/// Drops the highest degrees for as long as none of their modes is above `floor`.
Modes<0> without_tail(const Modes<0>& modes, double floor) {
  int top = modes.ell_max();
  const auto negligible = [&](Complex mode) { return std::norm(mode) <= floor * floor; };
  while (top > 0 &&
         std::ranges::all_of(std::span(&modes(top, 0), detail::to_size(top + 1)), negligible)) {
    --top;
  }
  return band_limit(modes, top);
}

/// The sum over j of A^j a / (j + shift)!, which is exp(A) a for the shift 0, and
/// (exp(A) - 1) / A a for the shift 1. What would be lost in rounding beside `scale` is left out.
Modes<0> power_series(const BmsGenerator& generator, const Modes<0>& a, int shift, double scale) {
  const double floor = machine_epsilon / 8 * scale;
  Modes<0> sum = a;
  Modes<0> term = a;
  for (int j = 1; root_mean_square(term) > floor; ++j) {
    term = without_tail(detail::lorentz_action(generator, term) / (j + shift), floor);
    sum += term;
  }
  return sum;
}

BmsElement lorentz_flow(const BmsGenerator& generator) {
  const Rotor rotor = exp(to_bivector(generator));
  if (generator.boost != Eigen::Vector3d::Zero()) return lorentz(rotor);
  return rotation(project<BladeSet::spatial_rotor>(rotor));
}

}  // namespace

BmsElement exp(const BmsGenerator& generator) {
  const BmsGenerator whole = detail::checked_generator(generator);
  BmsElement lorentz_part = lorentz_flow(whole);
  if (root_mean_square(whole.supertranslation) == 0) return lorentz_part;

  const int ell = whole.supertranslation.ell_max();
  if (reach(whole, ell) > series_reach * most_pieces) {
    detail::fail<LimitExceeded>(
        "this generator is too large for exp: (l + 1) (angle + rapidity) is ", reach(whole, ell),
        ", and the limit is ", series_reach * most_pieces);
  }
  // exp(X) = exp(X / n)^n. The pieces stay apart, which keeps each to a few more l than X has.
  const auto pieces = static_cast<int>(std::ceil(
      std::max({reach(whole, ell) / series_reach, 2 * whole.boost.norm() / series_rapidity, 1.0})));
  const BmsGenerator part = whole / pieces;
  const Modes<0>& a = part.supertranslation;
  const BmsElement piece =
      supertranslation(power_series(part, a, 1, root_mean_square(a))) * lorentz_flow(part);
  BmsElement g = piece;
  for (int i = 1; i < pieces; ++i) g *= piece;

  // A Poincare generator, or one without a boost, keeps its band limit, so two factors will do.
  const bool band_limited = ell <= 1 || whole.boost == Eigen::Vector3d::Zero();
  if (pieces == 1 || !band_limited || ell > expansion_ell_limit) return g;
  return supertranslation(total_supertranslation(g, std::max(ell, 1)).value) * lorentz_part;
}

Truncated<BmsGenerator> log(const BmsElement& g, int ell_max) {
  const Rotor frame = g.lorentz_rotor();
  BmsGenerator result = to_generator(log(frame[basis::scalar] < 0 ? Rotor(-frame) : frame));
  const auto [alpha, alpha_beyond] = total_supertranslation(g, ell_max);
  result.supertranslation = Modes<0>(ell_max);
  if (root_mean_square(alpha) == 0) return {result, alpha_beyond};

  if (reach(result, ell_max) > series_reach || result.boost.norm() > series_rapidity) {
    detail::fail<InvalidArgument>(
        "log needs an element near the identity, with (ell_max + 1) (angle + rapidity) at most ",
        series_reach, " and rapidity at most ", series_rapidity, ", but ell_max is ", ell_max,
        ", the angle ", result.rotation.norm(), " and the rapidity ", result.boost.norm());
  }

  // Corrections by exp(-A/2) times the residual converge, because that operator times
  // (exp(A) - 1) / A is sinh(A/2) / (A/2), which is near 1.
  const BmsGenerator half_back = -0.5 * result;
  const double scale = root_mean_square(alpha);
  Modes<0> residual = alpha;
  for (int iteration = 0; iteration < 200; ++iteration) {
    const Modes<0> correction = band_limit(power_series(half_back, residual, 0, scale), ell_max);
    result.supertranslation += correction;
    residual -= band_limit(power_series(result, correction, 1, scale), ell_max);
    if (root_mean_square(residual) <= machine_epsilon * scale) {
      return {result, distance(g * inverse(exp(result)))};
    }
  }
  detail::fail<NoConvergence>("log did not converge: the element is too far from the identity");
}

}  // namespace bms
