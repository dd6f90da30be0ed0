// The factors that slide each generator of null infinity along itself: u = u' + alpha(n).
#pragma once

#include <Eigen/Core>
#include <concepts>
#include <memory>

#include "bms/group/arguments.hpp"
#include "bms/group/element.hpp"
#include "bms/sphere/modes.hpp"

namespace bms {

namespace detail {
class RealSeries;
}

/// The factor that `translation` makes: alpha = dt - dx.n.
class Translation {
 public:
  /// Throws unless all four numbers are finite.
  Translation(double dt, const detail::VectorArgument& dx);

  double dt() const { return dt_; }
  const Eigen::Vector3d& dx() const { return dx_; }

  /// The modes of alpha.
  Modes<0> modes() const;
  int ell_max() const { return dx_ == Eigen::Vector3d::Zero() ? 0 : 1; }

  Translation inverse() const { return {-dt_, -dx_}; }

 private:
  friend detail::FactorAccess;
  void prepend_to(PointMap& map) const;

  double dt_;
  Eigen::Vector3d dx_;
};

/// The factor that `supertranslation` makes. Copies and inverses share one table.
class Supertranslation {
 public:
  /// Throws unless `alpha` is finite, and real to 1e-12 of its largest mode.
  explicit Supertranslation(const Modes<0>& alpha);

  /// The modes of alpha, up to the highest degree that is not zero.
  Modes<0> modes() const;
  int ell_max() const;

  Supertranslation inverse() const;

 private:
  friend detail::FactorAccess;
  void prepend_to(PointMap& map) const;

  std::shared_ptr<const detail::RealSeries> series_;
  double sign_ = 1.0;
};

/// The degrees 0 and 1 of a real function, as a translation.
Translation translation_part(const Modes<0>& alpha);

/// The rest: the function without its degrees 0 and 1.
Modes<0> proper_part(Modes<0> alpha);

namespace detail {

template <class Factor>
concept TimeShift = std::same_as<Factor, Translation> || std::same_as<Factor, Supertranslation>;

/// The sum of two neighbours.
Translation shift_sum(const Translation& a, const Translation& b);
Supertranslation shift_sum(const Translation& a, const Supertranslation& b);
Supertranslation shift_sum(const Supertranslation& a, const Translation& b);
Supertranslation shift_sum(const Supertranslation& a, const Supertranslation& b);

}  // namespace detail
}  // namespace bms
