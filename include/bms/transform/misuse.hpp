// One plain sentence for each likely misuse, in place of a list of the overloads that do not fit.
// These take only the library's own types, so they never hide a function of the user's.
#pragma once

#include "bms/transform/observed.hpp"
#include "bms/waveform/series_calculus.hpp"

namespace bms {
namespace detail {

template <class...>
inline constexpr bool never = false;

/// Data that can be transformed but are no operand: a bundle, or a field known only at run time.
template <class T>
concept Unchosen = Transformable<T> && !SpinWeighted<T>;

template <class T>
concept OwnData = SpinWeighted<T> || Unchosen<T> || is_series<std::remove_cvref_t<T>>;

template <class A, class B>
concept UnchosenOperand = Unchosen<A> || Unchosen<B>;

template <class T>
Modes<0> refuse_unchosen() {
  static_assert(never<T>,
                "a formula takes one field, known when it compiles: choose it with "
                "get<Field>(bundle), or convert it, as in Waveform<Strain>(any_waveform)");
  return Modes<0>(0);
}

template <class Data>
Waveform<Strain> refuse_lawless() {
  if constexpr (!SpinWeighted<Data>) {
    static_assert(never<Data>, "only a waveform or a bundle has a law of transformation");
  } else if constexpr (fields::kind_of<Data>.in_time) {
    static_assert(never<Data>,
                  "this series is not known to be one field, so it has no law: say which it is, "
                  "as in Waveform<News>(dot(h))");
  } else {
    static_assert(never<Data>,
                  "a function on the sphere needs a conformal weight to be transformed: write "
                  "with_weight<W>(f) | g");
  }
  return {std::vector<double>(), 2};
}

}  // namespace detail

template <detail::OwnData Data, GroupElement E>
  requires(!Transformable<Data>)
auto operator|(const Data& /*data*/, const E& /*g*/) {
  return detail::refuse_lawless<Data>();
}

template <detail::OwnData Data>
  requires(!Transformable<Data>)
auto transform(const Data& /*data*/, const BmsElement& /*g*/,
               const TransformOptions& /*options*/ = {}) {
  return Transformed<Waveform<Strain>>{detail::refuse_lawless<Data>(), {}};
}

template <Transformable Data, class Other>
  requires(detail::fields::Number<Other> || SpinWeighted<Other> || detail::EigenValue<Other> ||
           MultivectorExpression<Other>)
auto operator|(const Data& data, const Other& /*other*/) {
  static_assert(detail::never<Other>,
                "data are transformed by a BMS element: make one with rotation, lorentz, "
                "lorentz_boost, translation or supertranslation");
  return data;
}

template <class A, class B>
  requires detail::UnchosenOperand<A, B>
auto operator+(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unchosen<A>();
}
template <class A, class B>
  requires detail::UnchosenOperand<A, B>
auto operator-(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unchosen<A>();
}
template <class A, class B>
  requires detail::UnchosenOperand<A, B>
auto operator*(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unchosen<A>();
}
template <class A, class B>
  requires detail::UnchosenOperand<A, B>
auto operator/(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unchosen<A>();
}
template <detail::Unchosen T>
auto norm(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto conj(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto dot(const T& /*data*/, int /*spline_degree*/ = 0) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto integral(const T& /*data*/, int /*spline_degree*/ = 0) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto peak_time(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}

// `h | g - h` is `h | (g - h)`.
template <GroupElement E, SpinWeighted F>
auto operator-(const E& g, const F& /*field*/) {
  static_assert(detail::never<E>, "| binds less tightly than arithmetic: write (h | g) - h");
  return g;
}
template <GroupElement E, SpinWeighted F>
auto operator+(const E& g, const F& /*field*/) {
  static_assert(detail::never<E>, "| binds less tightly than arithmetic: write (h | g) + h");
  return g;
}

}  // namespace bms
