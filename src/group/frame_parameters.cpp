#include "bms/group/frame_parameters.hpp"

#include <array>
#include <utility>

namespace bms {

BmsElement to_element(const FrameParameters& parameters) {
  const std::array<BmsFactor, 3> factors{Supertranslation(parameters.supertranslation),
                                         LorentzBoost(parameters.velocity),
                                         Rotation(parameters.rotation)};
  return BmsElement(factors);
}

Truncated<FrameParameters> to_parameters(const BmsElement& g, int ell_max) {
  auto [alpha, error] = total_supertranslation(g, ell_max);
  const auto [kick, turn] = split_boost_rotation(g.lorentz_rotor());
  return {{std::move(alpha), turn, velocity(kick)}, error};
}

Truncated<StandardForm> to_standard_form(const BmsElement& g, int ell_max) {
  const auto [frame, error] = to_parameters(g, ell_max);
  return {StandardForm(Supertranslation(frame.supertranslation), Rotation(frame.rotation),
                       LorentzBoost(rotate(reverse(frame.rotation), frame.velocity))),
          error};
}

}  // namespace bms
