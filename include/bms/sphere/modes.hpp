// A spin-weighted function on the sphere, as its spherical-harmonic modes (eq:SWSHModes).
#pragma once

#include <span>

#include "bms/core/lifetime.hpp"
#include "bms/core/storage.hpp"
#include "bms/sphere/field_layout.hpp"
#include "bms/sphere/mode_index.hpp"

namespace bms {

namespace detail {
/// Asks a constructor to leave the numbers unset, for a caller that writes them all.
struct Unset {};
}  // namespace detail

template <int SpinWeight>
class Modes {
 public:
  using Layout = detail::fields::Layout<detail::fields::Timeless, SpinWeight, false>;
  static constexpr int spin_weight = SpinWeight;

  /// The zero function, with room for the modes from l = |s| to `ell_max`.
  explicit Modes(int ell_max)
      : ell_max_(detail::checked_ell_max(spin_weight, ell_max)),
        array_(ComplexArray<1>({detail::to_size(mode_count(spin_weight, ell_max))}, Complex{})) {}

  Modes(int ell_max, detail::Unset /*tag*/)
      : ell_max_(detail::checked_ell_max(spin_weight, ell_max)),
        array_(ComplexArray<1>(
            ComplexArray<1>::shape_type{detail::to_size(mode_count(spin_weight, ell_max))})) {}

  static constexpr int ell_min() { return lowest_ell(spin_weight); }
  int ell_max() const { return ell_max_; }

  /// The mode (ell, m). Throws if it is outside the range held.
  Complex& operator()(int ell, int m) { return array_.value.data()[index(ell, m)]; }
  const Complex& operator()(int ell, int m) const { return array_.value.data()[index(ell, m)]; }

  /// All modes, in the order of `mode_index`.
  std::span<Complex> data() & { return {array_.value.data(), array_.value.size()}; }
  std::span<const Complex> data() const& { return {array_.value.data(), array_.value.size()}; }
  auto data() const&& { return detail::OwningSpan<Complex>(data()); }

  /// The same, as an xtensor. Its shape cannot be changed.
  auto array() & { return xt::view(array_.value, xt::all()); }
  const ComplexArray<1>& array() const& { return array_.value; }
  ComplexArray<1> array() const&& { return array_.value; }

 private:
  detail::Index index(int ell, int m) const {
    return detail::checked_mode_index(spin_weight, ell_max_, ell, m);
  }

  int ell_max_;
  detail::Anchored<ComplexArray<1>> array_;
};

}  // namespace bms
