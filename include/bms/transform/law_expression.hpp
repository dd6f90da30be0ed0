// The language in which transformation laws are written.
//
// A law is linear in the old fields, with coefficients that are polynomials in the geometry of the
// change of frame. Evaluating it on the symbols below multiplies it out, at compile time, into a
// list of terms. The engine is compiled once and runs any such list, so a user's field gets the
// same kernels as the library's own.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "bms/group/jet_index.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/waveform/fields.hpp"

namespace bms {

namespace detail {

/// coefficient k^a X^b conj(X)^c field, times a power of each derivative A(p, q) of alpha.
struct LawTerm {
  /// S is eth^2 alpha.
  enum Factor : std::size_t {
    k,
    x,
    conj_x,
    jet,
    s = jet + jet_index(2, 0),
    conj_s = jet + jet_index(0, 2)
  };

  static constexpr Factor derivative(int p, int q) { return Factor{jet + jet_index(p, q)}; }

  Complex coefficient = 1.0;
  std::array<int, jet + jet_size> powers{};
  std::string_view field;  // Empty in a term that no field multiplies.
  int field_spin_weight = 0;
};

constexpr LawTerm power_of(LawTerm::Factor factor) {
  LawTerm term;
  term.powers[factor] = 1;
  return term;
}

template <class A, class B, class C>
constexpr void multiply_terms(const A& left, const B& right, C& product) {
  std::size_t next = 0;
  for (const LawTerm& a : left) {
    for (const LawTerm& b : right) {
      LawTerm& term = product[next++] = a.field.empty() ? b : a;
      term.coefficient = a.coefficient * b.coefficient;
      for (std::size_t i = 0; i < a.powers.size(); ++i) term.powers[i] = a.powers[i] + b.powers[i];
    }
  }
}

}  // namespace detail

/// A sum of `Terms` terms of one spin weight, in which the fields `Needs` appear.
template <int SpinWeight, std::size_t Terms, Field... Needs>
struct LawExpression {
  static constexpr int spin_weight = SpinWeight;
  std::array<detail::LawTerm, Terms> terms;

  constexpr LawExpression raised() const {
    static_assert(Terms == 0, "in a law, eth and ethbar act only on alpha and its derivatives");
    return *this;
  }
  constexpr LawExpression lowered() const { return raised(); }
};

template <int S1, std::size_t N1, class... F1, int S2, std::size_t N2, class... F2>
constexpr auto operator+(const LawExpression<S1, N1, F1...>& a,
                         const LawExpression<S2, N2, F2...>& b) {
  static_assert(S1 == S2, "cannot add fields of different spin weight");
  LawExpression<S1, N1 + N2, F1..., F2...> sum;
  std::copy(b.terms.begin(), b.terms.end(),
            std::copy(a.terms.begin(), a.terms.end(), sum.terms.begin()));
  return sum;
}

template <int S1, std::size_t N1, class... F1, int S2, std::size_t N2, class... F2>
constexpr auto operator*(const LawExpression<S1, N1, F1...>& a,
                         const LawExpression<S2, N2, F2...>& b) {
  static_assert(sizeof...(F1) == 0 || sizeof...(F2) == 0,
                "a law must be linear in the fields, but this multiplies two of them");
  LawExpression<S1 + S2, N1 * N2, F1..., F2...> product;
  detail::multiply_terms(a.terms, b.terms, product.terms);
  return product;
}

template <int S, std::size_t N, class... Fs>
constexpr auto operator*(Complex number, LawExpression<S, N, Fs...> a) {
  for (detail::LawTerm& term : a.terms) term.coefficient *= number;
  return a;
}

template <int S, std::size_t N, class... Fs>
constexpr auto operator*(const LawExpression<S, N, Fs...>& a, Complex number) {
  return number * a;
}

template <int S, std::size_t N, class... Fs>
constexpr auto operator/(const LawExpression<S, N, Fs...>& a, double number) {
  return (1 / number) * a;
}

template <int S, std::size_t N, class... Fs>
constexpr auto operator-(const LawExpression<S, N, Fs...>& a) {
  return -1.0 * a;
}

template <int S1, std::size_t N1, class... F1, int S2, std::size_t N2, class... F2>
constexpr auto operator-(const LawExpression<S1, N1, F1...>& a,
                         const LawExpression<S2, N2, F2...>& b) {
  return a + -b;
}

/// Division by a power of k.
template <int S1, std::size_t N1, class... F1, int S2, std::size_t N2, class... F2>
constexpr auto operator/(const LawExpression<S1, N1, F1...>& a, LawExpression<S2, N2, F2...> b) {
  static_assert(S2 == 0 && N2 == 1 && sizeof...(F2) == 0, "a law can divide only by a power of k");
  b.terms[0].coefficient = 1.0 / b.terms[0].coefficient;
  for (int& power : b.terms[0].powers) power = -power;
  return a * b;
}

template <int Power, int S, std::size_t N>
constexpr auto pow(const LawExpression<S, N>& a) {
  if constexpr (Power < 0) {
    return pow<0>(a) / pow<-Power>(a);
  } else if constexpr (Power == 0) {
    return LawExpression<0, 1>{};
  } else {
    return a * pow<Power - 1>(a);
  }
}

template <int S, std::size_t N>
constexpr auto conj(const LawExpression<S, N>& a) {
  using detail::LawTerm;
  LawExpression<-S, N> conjugate{a.terms};
  for (LawTerm& term : conjugate.terms) {
    term.coefficient = std::conj(term.coefficient);
    std::swap(term.powers[LawTerm::x], term.powers[LawTerm::conj_x]);
    detail::for_each_in_jet([&](int p, int q) {
      if (p > q)
        std::swap(term.powers[LawTerm::derivative(p, q)], term.powers[LawTerm::derivative(q, p)]);
    });
  }
  return conjugate;
}

namespace detail {

/// A word of P eth and Q ethbar on alpha. Its term j is a multiple of A(P - j, Q - j).
template <int P, int Q>
struct AlphaWord : LawExpression<P - Q, std::size_t{std::min(P, Q) + 1}> {
  constexpr auto raised() const { return extended<P + 1, Q>(Q); }
  constexpr auto lowered() const { return extended<P, Q + 1>(P); }

 private:
  /// `other` counts the letters of the kind that is not added.
  template <int NextP, int NextQ>
  constexpr auto extended(int other) const {
    static_assert(NextP + NextQ <= jet_order, "a law may take at most four derivatives of alpha");
    AlphaWord<NextP, NextQ> next{};
    Complex carried = 0.0;
    int j = 0;
    for (LawTerm& term : next.terms) {
      const Complex own = j <= std::min(P, Q) ? this->terms[to_size(j)].coefficient : 0.0;
      if (NextP + NextQ <= jet_order) term = power_of(LawTerm::derivative(NextP - j, NextQ - j));
      term.coefficient = own + carried;
      carried = -jet_correction(other - j++) * own;
    }
    return next;
  }
};

}  // namespace detail

/// What a law is made of. Say `using namespace bms::symbols;` inside the law.
namespace symbols {

/// The old observer's value of a field, with its spin phase.
template <Field F>
inline constexpr LawExpression<F::spin_weight, 1, F> old{
    {detail::LawTerm{1.0, {}, F::name, F::spin_weight}}};

/// The conformal factor.
inline constexpr LawExpression<0, 1> k{{detail::power_of(detail::LawTerm::k)}};

/// eth(u') / k
inline constexpr LawExpression<1, 1> X{{detail::power_of(detail::LawTerm::x)}};

/// The total supertranslation, on the old sphere. It takes any word of up to four eth and ethbar.
inline constexpr detail::AlphaWord<0, 0> alpha{
    {{detail::power_of(detail::LawTerm::derivative(0, 0))}}};

}  // namespace symbols
}  // namespace bms
