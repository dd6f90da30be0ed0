// The fields that the charges take from a bundle, with one sentence for each that may be absent.
#pragma once

#include "bms/core/error.hpp"
#include "bms/sphere/field_arithmetic.hpp"
#include "bms/waveform/bundle.hpp"

namespace bms::detail {

/// Throws unless the leading power of the radius is scaled out, as every formula here assumes.
template <Field F>
const Waveform<F>& radius_free(const Waveform<F>& field) {
  if (!field.metadata().radius_scaled_out) {
    fail<InvalidArgument>(F::name,
                          " still falls off with the radius; multiply by its leading power "
                          "of r, and set radius_scaled_out in its metadata");
  }
  return field;
}

template <Field F, Field... Fs>
const TimeSeries<F::spin_weight>& weyl_scalar_of(const Bundle<Fs...>& data) {
  constexpr bool present = Bundle<Fs...>::template contains<F>;
  static_assert(present || !std::same_as<F, Psi1>, "this charge needs a bundle that holds Psi1");
  static_assert(present || !std::same_as<F, Psi2>, "this charge needs a bundle that holds Psi2");
  if (get<F>(data).convention() != Convention::moreschi_boyle) {
    fail<InvalidArgument>("the bundle's ", F::name,
                          " was replaced by one in another convention; "
                          "assemble a new bundle, which converts it");
  }
  return radius_free(get<F>(data));
}

/// A reference to the bundle's shear, or else a new series made from its strain.
template <Field... Fs>
decltype(auto) shear_of(const Bundle<Fs...>& data) {
  if constexpr (Bundle<Fs...>::template contains<Strain> &&
                !Bundle<Fs...>::template contains<Shear>) {
    return evaluate(conj(radius_free(get<Strain>(data))) / 2);
  } else {
    static_assert(Bundle<Fs...>::template contains<Shear>,
                  "this charge needs a bundle that holds Shear or Strain");
    return static_cast<const TimeSeries<2>&>(radius_free(get<Shear>(data)));
  }
}

}  // namespace bms::detail
