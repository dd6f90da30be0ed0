// The transformed field at chosen points of the new observer's sphere, without going through its
// modes. Nothing is truncated in l and nothing aliases, so the spline is the only source of error.
//
// Of the options, these functions use `times`, `spline_degree` and `threads`.
#pragma once

#include <span>
#include <vector>

#include "bms/sphere/grid.hpp"
#include "bms/transform/observed.hpp"

namespace bms {

/// The values along one direction, as a detector there would record them.
struct Signal {
  std::vector<double> times;
  std::vector<Complex> values;
};

struct GridSignal {
  std::vector<double> times;
  ComplexArray<3> values;  ///< Indexed by (time, ring, point of the ring).
};

namespace detail {

struct ValuesRequest {
  std::vector<AnyWaveformView> fields;
  FieldLaw law;
  BmsElement element;
};

template <class Wanted, Field... Held>
ValuesRequest values_request(const Bundle<Held...>& bundle, const BmsElement& g) {
  static_assert(Field<Wanted>, "name the field of the bundle, as in values_along<Psi2>(...)");
  return {bundle.views(), law_within<Wanted, Held...>(), g};
}

template <class Wanted>
ValuesRequest values_request(const AnyBundle& bundle, const BmsElement& g) {
  static_assert(Field<Wanted>, "name the field of the bundle, as in values_along<Psi2>(...)");
  return {bundle.views(), standard_law(field_info<Wanted>()), g};
}

template <class Wanted, std::convertible_to<AnyWaveformView> W>
ValuesRequest values_request(const W& waveform, const BmsElement& g) {
  const AnyWaveformView view = waveform;
  if constexpr (Field<Wanted>) check_field(view.field(), field_info<Wanted>());
  if constexpr (OneField<W>) {
    return {{view}, law_within<typename W::FieldType, typename W::FieldType>(), g};
  } else {
    return {{view}, standard_law(view.field()), g};
  }
}

Signal values_along(const ValuesRequest& request, const SpatialRotor& point,
                    const TransformOptions& options);
GridSignal values_on(const ValuesRequest& request, const Grid& grid,
                     const TransformOptions& options);

}  // namespace detail

/// `values_along(h | g, spherical_rotor(theta, phi))`. The rotor also fixes the polarisation axes.
/// The default times are the paper's, cut only where this one direction lacks data. For a bundle,
/// name the field: `values_along<Psi2>(bundle | g, point)`.
template <class Wanted = void, class Data>
Signal values_along(const Observed<Data>& observed, const SpatialRotor& point,
                    const TransformOptions& options = {}) {
  return detail::values_along(detail::values_request<Wanted>(observed.source(), observed.element()),
                              point, options);
}

/// `values_on(h | g, Grid::equiangular(8))`, at the same times as the modes would have.
template <class Wanted = void, class Data>
GridSignal values_on(const Observed<Data>& observed, const Grid& grid,
                     const TransformOptions& options = {}) {
  return detail::values_on(detail::values_request<Wanted>(observed.source(), observed.element()),
                           grid, options);
}

}  // namespace bms
