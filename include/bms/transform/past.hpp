// Fields on past null infinity, as functions of the advanced time v = t + r and of the direction n
// from which the radiation comes. There an element acts by
//   v' = k (v - alpha(-n)),    1/k = gamma (1 + w.n),
// as it does on the opposite generator of future null infinity. X is eth(v') / k.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <utility>

#include "bms/group/generator.hpp"
#include "bms/transform/laws.hpp"

namespace bms {
namespace detail {

inline constexpr std::string_view past_prefix = "past_";

template <Field F>
inline constexpr auto past_name = [] {
  std::array<char, past_prefix.size() + F::name.size()> name{};
  std::copy(F::name.begin(), F::name.end(),
            std::copy(past_prefix.begin(), past_prefix.end(), name.begin()));
  return name;
}();

}  // namespace detail

/// The field F on past null infinity: `Waveform<Past<Psi0>>`.
template <Field F>
struct Past {
  static constexpr int spin_weight = F::spin_weight;
  static constexpr std::string_view name{detail::past_name<F>.data(), detail::past_name<F>.size()};
};

namespace detail {

/// Whether the laws are those of past null infinity. Throws if only some are.
bool on_past(std::span<const FieldLaw> laws);

/// What does to each generator of future null infinity what g does to the opposite one.
BmsElement antipodal(const BmsElement& g);
BmsGenerator antipodal(BmsGenerator generator);

/// The element that the engine runs for these laws.
inline BmsElement element_for(std::span<const FieldLaw> laws, const BmsElement& g) {
  return on_past(laws) ? antipodal(g) : g;
}

/// Index 0 is the radiative one, and each scalar mixes with those before it.
template <template <int> class Scalar, int N>
constexpr auto past_mixture() {
  using namespace symbols;
  return []<int... J>(std::integer_sequence<int, J...>) {
    return (... + (binomial(N, J) * pow<J>(-conj(X)) * old<Past<Scalar<N - J>>>));
  }(std::make_integer_sequence<int, N + 1>{});
}

template <int N>
using WeylScalar = Psi<N>;
template <int N>
using MaxwellScalar = Maxwell<N>;

}  // namespace detail

template <int N>
constexpr auto law(Past<Psi<N>> /*field*/) {
  return detail::past_mixture<detail::WeylScalar, N>() / pow<3>(symbols::k);
}

template <int N>
constexpr auto law(Past<Maxwell<N>> /*field*/) {
  return detail::past_mixture<detail::MaxwellScalar, N>() / pow<2>(symbols::k);
}

constexpr auto law(Past<Shear> /*field*/) {
  using namespace symbols;
  return (old<Past<Shear>> + eth(eth(alpha))) / k;
}

constexpr auto law(Past<Strain> /*field*/) {
  using namespace symbols;
  return (old<Past<Strain>> + 2.0 * ethbar(ethbar(alpha))) / k;
}

constexpr auto law(Past<News> /*field*/) {
  using namespace symbols;
  return old<Past<News>> / pow<2>(k);
}

}  // namespace bms
