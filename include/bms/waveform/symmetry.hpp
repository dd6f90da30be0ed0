// Reflection in the x-y plane, which leaves a binary that does not precess as it is. For every
// spin weight, a field with that symmetry has f(l, -m) = (-1)^l conj f(l, m).
#pragma once

#include <concepts>
#include <span>
#include <type_traits>

#include "bms/core/warnings.hpp"
#include "bms/waveform/view.hpp"

namespace bms {

namespace detail {

/// `table` has a row for each time, with the modes from `ell_min` to `ell_max`. Returns the number
/// of modes that were filled.
int fill_mirror_modes(std::span<Complex> table, int ell_min, int ell_max,
                      const WarningHandler& warn);

/// The line that filling adds to a history.
inline constexpr const char* symmetry_record = "bms: filled modes by reflection symmetry";

}  // namespace detail

/// A time series or waveform in which each mode that is zero at all times has become the mirror
/// image of its partner at -m. Warns if the other modes break the symmetry by 1% of the norm.
template <std::derived_from<detail::SampledModes> Data>
Data fill_by_symmetry(Data data) {
  if (detail::fill_mirror_modes(data.data(), data.ell_min(), data.ell_max(), emit_warning) > 0) {
    data.metadata().record(detail::symmetry_record);
  }
  return data;
}

template <SpinWeighted F>
  requires(!std::derived_from<F, detail::SampledModes>)
auto fill_by_symmetry(const F& field) {
  static_assert(std::derived_from<detail::fields::ContainerOf<F>, detail::SampledModes>,
                "fill_by_symmetry takes modes that depend on time");
  if constexpr (detail::OneField<F> && !std::is_base_of_v<AnyWaveformView, F>) {
    return fill_by_symmetry(Waveform<typename F::FieldType>(field));
  } else {
    return fill_by_symmetry(evaluate(field));
  }
}

}  // namespace bms
