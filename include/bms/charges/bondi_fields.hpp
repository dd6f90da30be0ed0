// The fields that the charges take from a bundle, with one sentence for each that may be absent.
#pragma once

#include <memory>

#include "bms/core/error.hpp"
#include "bms/transform/observed.hpp"
#include "bms/waveform/derived_fields.hpp"

namespace bms::detail {

/// Throws unless the leading power of the radius is scaled out, as every formula here assumes.
void check_radius_free(const FieldInfo& field, const Metadata& metadata);

template <Field F>
const Waveform<F>& radius_free(const Waveform<F>& field) {
  check_radius_free(field.field(), field.metadata());
  return field;
}

/// The same, and unless a Weyl scalar is still in its bundle's convention.
void check_bondi_field(const AnyWaveformView& field);

/// What a charge takes, or refuses with a sentence.
template <class Data>
concept BondiLike =
    Transformable<Data> || SpinWeighted<Data> || requires(const Data& data) { data.frame_type(); };

template <class Data, class F>
inline constexpr bool holds = false;
template <class F, Field... Fs>
inline constexpr bool holds<Bundle<Fs...>, F> = is_among<F, Fs...>;

/// The shear and the Weyl scalars `Needed`, from a bundle, an `AnyBundle` or either under `| g`.
/// Refers to a bundle's own fields, and computes no others of `bundle | g`.
template <Field... Needed>
class BondiFields {
 public:
  template <class Data>
  explicit BondiFields(const Data& data) {
    if constexpr (IsObserved<Data> && !SpinWeighted<Data>) {
      using Result = typename Data::Result;
      if constexpr (holds<Result, Shear> || holds<Result, Strain>) {
        using Radiation = std::conditional_t<holds<Result, Shear>, Shear, Strain>;
        keep(heeded(transform<Needed..., Radiation>(data)));
      } else {
        keep(data.evaluate());
      }
    } else {
      refer_to(data);
    }
  }

  const Waveform<Shear>& sigma() const { return *sigma_; }

  template <int N>
  const Waveform<Psi<N>>& psi() const {
    return *std::get<const Waveform<Psi<N>>*>(scalars_);
  }

 private:
  template <class Data>
  void keep(Data data) {
    const auto kept = std::make_shared<const Data>(std::move(data));
    owner_ = kept;
    refer_to(*kept);
  }

  template <class Data>
  void refer_to(const Data& data) {
    constexpr bool has_radiation = holds<Data, Shear> || holds<Data, Strain>;
    if constexpr (std::same_as<Data, AnyBundle>) {
      keep(Bundle<Needed..., Shear>(data));
    } else if constexpr (requires { data.frame_type(); }) {
      static_assert(
          BundleLike<Data>,
          "data in a rotating frame have no charges: go back with to_inertial_frame(data) first");
    } else if constexpr (!BundleLike<Data>) {
      static_assert(BundleLike<Data>,
                    "a charge needs a bundle of Weyl scalars with the shear or the strain; from a "
                    "strain alone come only the fluxes");
    } else if constexpr (!(holds<Data, Needed> && ...)) {
      static_assert(holds<Data, Psi1> || !is_among<Psi1, Needed...>,
                    "this charge needs a bundle that holds Psi1");
      static_assert(holds<Data, Psi2> || !is_among<Psi2, Needed...>,
                    "this charge needs a bundle that holds Psi2");
      static_assert(sizeof...(Needed) < 5,
                    "the Bianchi identities need a bundle that holds all five Weyl scalars");
    } else if constexpr (!has_radiation) {
      static_assert(has_radiation, "this charge needs a bundle that holds Shear or Strain");
    } else {
      (check_bondi_field(get<Needed>(data)), ...);
      scalars_ = {&get<Needed>(data)...};
      if constexpr (holds<Data, Shear>) {
        sigma_ = hold(get<Shear>(data));
      } else {
        sigma_ = hold(shear_of(get<Strain>(data)));
      }
      radius_free(*sigma_);
    }
  }

  std::shared_ptr<const void> owner_;
  std::tuple<const Waveform<Needed>*...> scalars_;
  std::shared_ptr<const Waveform<Shear>> sigma_;
};

}  // namespace bms::detail
