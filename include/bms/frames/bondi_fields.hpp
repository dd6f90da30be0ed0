// The fields that the charges take from a bundle, with one sentence for each that may be absent.
#pragma once

#include "bms/sphere/field_arithmetic.hpp"
#include "bms/waveform/bundle.hpp"

namespace bms::detail {

template <Field F, Field... Fs>
const TimeSeries<F::spin_weight>& weyl_scalar_of(const Bundle<Fs...>& data) {
  constexpr bool present = Bundle<Fs...>::template contains<F>;
  static_assert(present || !std::same_as<F, Psi1>, "this charge needs a bundle that holds Psi1");
  static_assert(present || !std::same_as<F, Psi2>, "this charge needs a bundle that holds Psi2");
  return get<F>(data);
}

/// A reference to the bundle's shear, or else a new series made from its strain.
template <Field... Fs>
decltype(auto) shear_of(const Bundle<Fs...>& data) {
  if constexpr (Bundle<Fs...>::template contains<Strain> &&
                !Bundle<Fs...>::template contains<Shear>) {
    return evaluate(conj(get<Strain>(data)) / 2);
  } else {
    static_assert(Bundle<Fs...>::template contains<Shear>,
                  "this charge needs a bundle that holds Shear or Strain");
    return static_cast<const TimeSeries<2>&>(get<Shear>(data));
  }
}

}  // namespace bms::detail
