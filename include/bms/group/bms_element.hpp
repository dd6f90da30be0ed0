// Any element of the group in one type, for loops, containers and files.
#pragma once

#include <iosfwd>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "bms/group/chain.hpp"

namespace bms {

using BmsFactor =
    std::variant<Translation, Supertranslation, Rotation, LorentzBoost, LorentzTransformation>;

namespace detail {

/// The factors of an element that is about to go, which this keeps alive.
struct KeptFactors : std::span<const BmsFactor> {
  std::shared_ptr<const std::vector<BmsFactor>> owner;
};

}  // namespace detail

/// A chain whose factors are known only at run time. Nothing is truncated. Copies share their
/// factors, which never change, so any number of threads may read one element.
class BmsElement {
 public:
  /// The identity.
  BmsElement() = default;

  /// The product of the factors, from left to right. Neighbours of one kind merge, as do three
  /// Lorentz factors in a row, and factors that do nothing are left out. Another element's
  /// `factors()` give that element, to the bit.
  explicit BmsElement(std::span<const BmsFactor> factors);

  template <class... Factors>
  BmsElement(const Chain<Factors...>& chain)
      : BmsElement(boost::hana::unpack(
            detail::ChainAccess::factors(chain),
            [](const Factors&... each) { return std::vector<BmsFactor>{each...}; })) {}

  /// Valid for as long as this element, or a copy of it, keeps its value.
  std::span<const BmsFactor> factors() const& {
    return factors_ ? std::span<const BmsFactor>(*factors_) : std::span<const BmsFactor>();
  }

  detail::KeptFactors factors() const&& { return {factors(), factors_}; }

  Rotor lorentz_rotor() const;

  /// The map at a point of the new observer's sphere, which must be a unit rotor.
  PointMap at(const SpatialRotor& new_point) const;

  /// The highest l in any factor: 0 for time translations and Lorentz transformations. Boosts
  /// spread the total alpha beyond it.
  int ell_max() const;

  BmsElement& operator*=(const BmsElement& next);

 private:
  std::shared_ptr<const std::vector<BmsFactor>> factors_;
};

BmsElement operator*(BmsElement a, const BmsElement& b);

BmsElement inverse(const BmsElement& g);

/// One line that lists the factors, with every number in full.
std::ostream& operator<<(std::ostream& stream, const BmsElement& g);

namespace detail {

/// Roughly the l up to which the total alpha has structure on the new observer's sphere.
int bandwidth(const BmsElement& g);

/// Whether the element is only a rotation and a time translation.
bool is_rigid(const BmsElement& g);

}  // namespace detail
}  // namespace bms
