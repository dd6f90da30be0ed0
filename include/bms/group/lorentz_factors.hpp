// The factors that move the generators of null infinity among themselves.
#pragma once

#include <Eigen/Core>
#include <concepts>

#include "bms/algebra/rotor.hpp"
#include "bms/group/arguments.hpp"
#include "bms/group/element.hpp"

namespace bms {

/// The factor that `rotation` makes.
class Rotation {
 public:
  /// Throws unless `rotor` is a unit one.
  explicit Rotation(const SpatialRotor& rotor);

  /// The right-handed turn about `axis`, which may have any length but zero.
  Rotation(const detail::VectorArgument& axis, double angle);

  const SpatialRotor& rotor() const { return rotor_; }

  Rotation inverse() const {
    Rotation back = *this;
    back.rotor_ = reverse(rotor_);
    return back;
  }

 private:
  friend detail::FactorAccess;
  void prepend_to(PointMap& map) const { map.rotor = rotor_ * map.rotor; }

  SpatialRotor rotor_;
};

/// The factor that `lorentz_boost` makes.
class LorentzBoost {
 public:
  /// Throws unless the speed is below 1.
  explicit LorentzBoost(const detail::VectorArgument& velocity)
      : velocity_(velocity.value), rotor_(boost_rotor(velocity_)) {}

  const Eigen::Vector3d& velocity() const { return velocity_; }
  const BoostRotor& rotor() const { return rotor_; }

  LorentzBoost inverse() const {
    LorentzBoost back = *this;
    back.velocity_ = -velocity_;
    back.rotor_ = reverse(rotor_);
    return back;
  }

 private:
  friend detail::FactorAccess;
  void prepend_to(PointMap& map) const;

  Eigen::Vector3d velocity_;
  BoostRotor rotor_;
};

/// The factor that `lorentz` makes, and that two boosts merge into.
class LorentzTransformation {
 public:
  /// Throws unless `rotor` is a unit one.
  explicit LorentzTransformation(const Rotor& rotor);

  const Rotor& rotor() const { return rotor_; }

  LorentzTransformation inverse() const {
    LorentzTransformation back = *this;
    back.rotor_ = reverse(rotor_);
    return back;
  }

 private:
  friend detail::FactorAccess;
  void prepend_to(PointMap& map) const;

  Rotor rotor_;
};

namespace detail {

template <class Factor>
concept LorentzFactor = std::same_as<Factor, Rotation> || std::same_as<Factor, LorentzBoost> ||
                        std::same_as<Factor, LorentzTransformation>;

/// a b, renormalised if rounding has built up.
LorentzTransformation lorentz_product(const Rotor& a, const Rotor& b);

/// Multiplies `total` on the right by the factor's rotor, if it has one.
template <class Factor>
void append_rotor(Rotor& total, const Factor& factor) {
  if constexpr (LorentzFactor<Factor>) total = total * factor.rotor();
}

/// The Lorentz factor of a unit rotor, which is the sum of its squared components.
double lorentz_factor(const Rotor& rotor);

/// exp(rapidity): the most by which a Lorentz transformation magnifies the sky.
double magnification(const Rotor& rotor);

}  // namespace detail
}  // namespace bms
