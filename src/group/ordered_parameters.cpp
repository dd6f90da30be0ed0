#include <algorithm>
#include <array>

#include "bms/core/error.hpp"
#include "bms/group/frame_parameters.hpp"

namespace bms {

// A rotation R listed before the boost B means L = B R, and otherwise L = R B. With P the part of
// L that is listed before the supertranslation S, the element is P S inverse(P) L.
BmsElement detail::element_in_scri_order(const FrameParameters& parameters,
                                         const std::vector<std::string>& order) {
  const std::array<std::string, 3> names{"supertranslation", "frame_rotation", "boost_velocity"};
  if (!std::ranges::is_permutation(order, names)) {
    fail<InvalidArgument>(
        "its order should list supertranslation, frame_rotation and boost_velocity");
  }
  const auto place = [&](const std::string& name) {
    return std::ranges::find(order, name) - order.begin();
  };
  const auto element = [](const BmsFactor& factor) { return BmsElement({&factor, 1}); };
  const BmsElement shift = element(Supertranslation(parameters.supertranslation));
  const BmsElement turn = element(Rotation(normalized(parameters.rotation)));
  const BmsElement kick = element(LorentzBoost(parameters.velocity));

  const bool turn_first = place("frame_rotation") < place("boost_velocity");
  const BmsElement lorentz = turn_first ? kick * turn : turn * kick;
  if (place("supertranslation") == 0) return shift * lorentz;
  if (place("supertranslation") == 2) return lorentz * shift;
  const BmsElement& before = turn_first ? turn : kick;
  return before * shift * inverse(before) * lorentz;
}

}  // namespace bms
