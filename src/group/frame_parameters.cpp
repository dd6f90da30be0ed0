#include "bms/group/frame_parameters.hpp"

#include <algorithm>
#include <vector>

namespace bms {

BmsElement to_element(const FrameParameters& parameters) {
  const auto& [alpha, turn, v] = parameters;
  std::vector<BmsFactor> factors;
  if (std::ranges::any_of(alpha.data(), [](Complex mode) { return mode != 0.0; })) {
    factors.emplace_back(Supertranslation(alpha));
  }
  if (v != Eigen::Vector3d::Zero()) factors.emplace_back(LorentzBoost(v));
  if (!std::ranges::equal(turn.components, SpatialRotor(1.0).components)) {
    factors.emplace_back(Rotation(turn));
  }
  return BmsElement(factors);
}

}  // namespace bms
