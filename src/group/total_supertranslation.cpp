#include "bms/group/total_supertranslation.hpp"

#include <vector>

#include "bms/group/real_modes.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "group/expansion.hpp"

namespace bms {
namespace {

/// L * translation(a) = translation(L a ~L) * L, for the four-vector a = (dt, dx).
Translation in_old_frame(const Rotor& frame, const Translation& shift) {
  const Eigen::Vector3d& dx = shift.dx();
  const FourVector a = sandwich(frame, FourVector{shift.dt(), dx.x(), dx.y(), dx.z()});
  return {a[basis::t], {a[basis::x], a[basis::y], a[basis::z]}};
}

/// g = supertranslation(known) * rest, where `known` has all that needs no grid. A long wait then
/// adds no rounding to the higher modes, and the three parameters come back as they went in.
struct KnownAndRest {
  Modes<0> known;
  BmsElement rest;
};

KnownAndRest take_known_modes(const BmsElement& g) {
  Modes<0> known(0);
  std::vector<BmsFactor> rest;
  Rotor before = 1.0;
  for (const BmsFactor& any : g.factors()) {
    const auto* general = std::get_if<Supertranslation>(&any);
    if (const auto* shift = std::get_if<Translation>(&any)) {
      known += in_old_frame(before, *shift).modes();
    } else if (general && rest.empty()) {
      known += general->modes();
    } else if (general) {
      const Modes<0> alpha = general->modes();
      known += in_old_frame(before, translation_part(alpha)).modes();
      rest.emplace_back(Supertranslation(proper_part(alpha)));
    } else {
      std::visit([&](const auto& factor) { detail::append_rotor(before, factor); }, any);
      rest.push_back(any);
    }
  }
  return {known, BmsElement(rest)};
}

}  // namespace

Truncated<Modes<0>> total_supertranslation(const BmsElement& g, int ell_max) {
  detail::require_expansion_size(ell_max);
  const auto [known, rest] = take_known_modes(g);
  const Modes<0> kept = band_limit(known, ell_max);
  const Modes<0> beyond = known - kept;
  if (rest.ell_max() == 0) return {kept, detail::root_mean_square(beyond)};

  // The inverse takes points of the old sphere, and u' = k (u - alpha) makes its alpha -k alpha,
  // and its conformal factor 1/k.
  const BmsElement remainder = Chain(Supertranslation(beyond)) * rest;
  const BmsElement back = inverse(remainder);
  const auto alpha = [&](const SpatialRotor& point) {
    const PointMap map = back.at(point);
    return -map.k * map.alpha;
  };
  const auto [modes, error] =
      detail::expand({alpha, detail::bandwidth(back), detail::alpha_scale(remainder)}, ell_max);
  return {kept + modes, error};
}

}  // namespace bms
