// The three parameters by which the paper, and scri, give an element.
#pragma once

#include <Eigen/Core>
#include <string>
#include <vector>

#include "bms/group/bms_element.hpp"
#include "bms/group/total_supertranslation.hpp"

namespace bms {

/// supertranslation(alpha) * lorentz_boost(v) * rotation(R): the velocity is in the old axes. The
/// default is the identity.
struct FrameParameters {
  Modes<0> supertranslation = Modes<0>(0);
  SpatialRotor rotation = 1.0;
  Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
};

/// Leaves out each factor that does nothing. Throws as the three factors do.
BmsElement to_element(const FrameParameters& parameters);

/// The parameters of any element, with the supertranslation cut off at `ell_max`.
Truncated<FrameParameters> to_parameters(const BmsElement& g, int ell_max);

using StandardForm = Chain<Supertranslation, Rotation, LorentzBoost>;

/// The same as supertranslation * rotation * boost, whose velocity is in the rotated axes.
Truncated<StandardForm> to_standard_form(const BmsElement& g, int ell_max);

namespace detail {

/// The element of one of scri's BMSTransformations, whose `order` changes what the three mean.
BmsElement element_in_scri_order(const FrameParameters& parameters,
                                 const std::vector<std::string>& order);

}  // namespace detail
}  // namespace bms
