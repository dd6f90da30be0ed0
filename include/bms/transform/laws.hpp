// How each field transforms. To add a field, define `law(YourField)` beside it in the same way.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "bms/group/bms_element.hpp"
#include "bms/transform/law_expression.hpp"
#include "bms/waveform/bundle.hpp"
#include "bms/waveform/view.hpp"

namespace bms {

namespace detail {

constexpr double binomial(int n, int j) { return j == 0 ? 1 : binomial(n - 1, j - 1) * n / j; }

/// The scalar number N of a family whose numbers end at `Last`, on the new observer's tetrad.
template <template <int> class Scalar, int N, int Last>
constexpr auto mixed_by_x() {
  return []<int... J>(std::integer_sequence<int, J...>) {
    return (... + (binomial(Last - N, J) * pow<J>(-symbols::X) * symbols::old<Scalar<N + J>>));
  }(std::make_integer_sequence<int, Last + 1 - N>{});
}

}  // namespace detail

/// eq:psi_n-prime, in the Moreschi-Boyle convention.
template <int N>
constexpr auto law(Psi<N> /*field*/) {
  return detail::mixed_by_x<Psi, N, 4>() / pow<3>(symbols::k);
}

/// eq:sigma-prime
constexpr auto law(Shear /*field*/) {
  using namespace symbols;
  return (old<Shear> - eth(eth(alpha))) / k;
}

/// eq:h-prime, with the factor 2 of the catalogs' h = 2 conj(sigma).
constexpr auto law(Strain /*field*/) {
  using namespace symbols;
  return (old<Strain> - 2.0 * ethbar(ethbar(alpha))) / k;
}

/// eq:news-prime
constexpr auto law(News /*field*/) {
  using namespace symbols;
  return old<News> / pow<2>(k);
}

constexpr auto law(MoreschiSupermomentum /*field*/) {
  using namespace symbols;
  return (old<MoreschiSupermomentum> - eth(eth(ethbar(ethbar(alpha))))) / pow<3>(k);
}

template <int N>
constexpr auto law(Maxwell<N> /*field*/) {
  return detail::mixed_by_x<Maxwell, N, 2>() / pow<2>(symbols::k);
}

namespace detail {

/// A law with its types erased. It has no terms if the field's law is not known.
struct FieldLaw {
  FieldInfo field;
  std::vector<LawTerm> terms;
};

/// Leaves out the terms that are zero and need no field.
FieldLaw erased_law(FieldInfo field, std::span<const LawTerm> terms);

template <class... Held, int S, std::size_t N, class... Needs>
constexpr bool has_all_needed(const LawExpression<S, N, Needs...>& /*law*/) {
  return (is_among<Needs, Held...> && ...);
}

/// The law of F, for data that hold the fields `Held`.
template <Field F, Field... Held>
FieldLaw law_within() {
  constexpr bool defined = requires { law(F{}); };
  static_assert(defined, "this field has no law: define law(Field) in the field's namespace");
  if constexpr (defined) {
    using Law = decltype(law(F{}));
    static_assert(Law::spin_weight == F::spin_weight, "a law must have its field's spin weight");
    static_assert(has_all_needed<Held...>(Law{}),
                  "this field's law needs other fields: transform a Bundle that holds them too");
    const Law expression = law(F{});
    return erased_law(field_info<F>(), expression.terms);
  } else {
    return {};
  }
}

/// The law of one of the `standard_fields`. Any other field gets one without terms, which serves
/// for a rotation with a time translation, and is refused for all else.
FieldLaw standard_law(const FieldInfo& field);

/// The highest l of the field's result, unless the user names one: that of its input, or of what
/// the law adds if that is higher. Fields that the data lack are passed over.
///
/// A term whose field is absent or the same at all times is a polynomial on the sphere, and counts
/// in full. Any other spreads over all l by its shift in time, so it counts with the larger l of
/// its field and of alpha. The spreading by aberration does not count.
int default_ell_max(const FieldLaw& law, std::span<const AnyWaveformView> data,
                    const BmsElement& g);

}  // namespace detail
}  // namespace bms
