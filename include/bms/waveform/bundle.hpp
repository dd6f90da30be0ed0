// Bondi data: several fields on the same times.
//
// The laws and the charges mix fields, and hold in the Moreschi-Boyle convention. So a bundle
// converts its fields to that one when it is assembled, and remembers the convention that they had.
#pragma once

#include <array>
#include <boost/hana/at_key.hpp>
#include <boost/hana/map.hpp>
#include <boost/hana/pair.hpp>
#include <boost/hana/type.hpp>
#include <span>
#include <utility>
#include <vector>

#include "bms/waveform/view.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms {

namespace detail {

template <class F, class... Fs>
inline constexpr bool is_among = (std::same_as<F, Fs> || ...);

/// Throws unless the fields differ and share their times, convention and units.
void check_compatible(std::span<const AnyWaveformView> fields);

/// The strain of a shear, h = 2 conj(sigma), or the shear of a strain, with the same labels.
AnyWaveform counterpart(const AnyWaveformView& strain_or_shear);

/// Views of copies, which they own.
std::vector<AnyWaveformView> owning_views(const std::vector<AnyWaveformView>& views);

/// A `Bundle` or an `AnyBundle`.
template <class T>
concept BundleLike = requires(const T& bundle) { bundle.views(); };

}  // namespace detail

/// Bondi data whose set of fields is known only at run time.
class AnyBundle {
 public:
  /// The fields must differ, and share their times and convention. Their `ell_max` may differ.
  explicit AnyBundle(std::vector<AnyWaveform> fields);

  /// For fields that have been converted already, from `source_convention`.
  AnyBundle(std::vector<AnyWaveform> fields, Convention source_convention);

  const std::vector<double>& times() const& { return fields_.front().times(); }
  std::vector<double> times() const&& { return times(); }

  /// The convention that the fields came in, and in which files will get them.
  Convention source_convention() const { return source_convention_; }

  /// The fields, in the Moreschi-Boyle convention.
  const std::vector<AnyWaveform>& fields() const& { return fields_; }
  std::vector<AnyWaveform> fields() && { return std::move(fields_); }
  std::vector<AnyWaveformView> views() const& { return {fields_.begin(), fields_.end()}; }
  std::vector<AnyWaveformView> views() const&& { return detail::owning_views(views()); }

  bool contains(const FieldInfo& field) const;

  /// Throws, listing what is there, if the field is not.
  const AnyWaveform& get(const FieldInfo& field) const&;
  AnyWaveform& get(const FieldInfo& field) &;
  AnyWaveform get(const FieldInfo& field) const&& { return get(field); }

 private:
  std::vector<AnyWaveform> fields_;
  Convention source_convention_;
};

namespace detail {

/// Adds the strain or the shear, if that is `wanted` and the bundle has only the other.
AnyBundle completed(AnyBundle bundle, const std::vector<FieldInfo>& wanted);

}  // namespace detail

/// Bondi data, keyed by field type: `Bundle data(psi2, psi3, psi4);` then `get<Psi2>(data)`.
template <Field... Fs>
class Bundle {
  static_assert(sizeof...(Fs) > 0, "a bundle needs at least one field");

 public:
  /// The fields must share their times and convention. Their `ell_max` may differ.
  explicit Bundle(Waveform<Fs>... fields) : Bundle(assemble(std::move(fields)...)) {}

  /// Takes the fields Fs from `bundle`, and throws if it lacks one. The strain and the shear stand
  /// in for each other.
  explicit Bundle(AnyBundle bundle)
      : Bundle(Complete{}, detail::completed(std::move(bundle), {field_info<Fs>()...})) {}

  operator AnyBundle() const& { return Bundle(*this).operator AnyBundle(); }
  operator AnyBundle() && { return AnyBundle(list(std::move(get<Fs>())...), source_convention_); }

  template <Field F>
  static constexpr bool contains = detail::is_among<F, Fs...>;

  const std::vector<double>& times() const& { return *std::array{&get<Fs>().times()...}[0]; }
  std::vector<double> times() const&& { return times(); }

  /// The convention that the fields came in, and in which files will get them.
  Convention source_convention() const { return source_convention_; }

  /// One field, in the Moreschi-Boyle convention.
  template <Field F>
  const Waveform<F>& get() const& {
    static_assert(contains<F>, "the bundle does not hold this field");
    return fields_[boost::hana::type_c<F>];
  }
  template <Field F>
  Waveform<F>& get() & {
    return const_cast<Waveform<F>&>(std::as_const(*this).template get<F>());
  }
  template <Field F>
  Waveform<F> get() const&& {
    return get<F>();
  }

  std::vector<AnyWaveformView> views() const& { return {AnyWaveformView(get<Fs>())...}; }
  std::vector<AnyWaveformView> views() const&& { return detail::owning_views(views()); }

 private:
  struct Complete {};
  Bundle(Complete /*tag*/, AnyBundle bundle)
      : source_convention_(bundle.source_convention()),
        fields_(boost::hana::make_map(boost::hana::make_pair(
            boost::hana::type_c<Fs>, Waveform<Fs>(std::move(bundle.get(field_info<Fs>()))))...)) {}

  static std::vector<AnyWaveform> list(Waveform<Fs>&&... fields) {
    std::vector<AnyWaveform> all;
    (all.emplace_back(std::move(fields)), ...);
    return all;
  }
  static AnyBundle assemble(Waveform<Fs>&&... fields) {
    return AnyBundle(list(std::move(fields)...));
  }

  Convention source_convention_;
  boost::hana::map<boost::hana::pair<boost::hana::type<Fs>, Waveform<Fs>>...> fields_;
};

template <detail::OneField... Ws>
explicit Bundle(Ws...) -> Bundle<typename Ws::FieldType...>;

template <Field F, Field... Fs>
const Waveform<F>& get(const Bundle<Fs...>& bundle) {
  return bundle.template get<F>();
}
template <Field F, Field... Fs>
Waveform<F>& get(Bundle<Fs...>& bundle) {
  return bundle.template get<F>();
}
template <Field F, Field... Fs>
Waveform<F> get(Bundle<Fs...>&& bundle) {
  return std::move(bundle.template get<F>());
}

/// A copy, with its type. Throws if the field is not there.
template <Field F, std::same_as<AnyBundle> Any>
Waveform<F> get(const Any& bundle) {
  return Waveform<F>(bundle.get(field_info<F>()));
}

namespace detail {

template <Field... Fs>
void for_each_field(const Bundle<Fs...>& bundle, auto visit) {
  (visit(get<Fs>(bundle)), ...);
}
void for_each_field(const AnyBundle& bundle, auto visit) {
  for (const AnyWaveform& field : bundle.fields()) visit(field);
}

}  // namespace detail

/// The five Weyl scalars and the shear.
using BondiData = Bundle<Psi0, Psi1, Psi2, Psi3, Psi4, Shear>;

}  // namespace bms
