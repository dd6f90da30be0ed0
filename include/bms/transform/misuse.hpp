// One plain sentence for each likely misuse, in place of a list of the overloads that do not fit.
// These take only the library's own types, so they never hide a function of the user's.
#pragma once

#include "bms/group/generator.hpp"
#include "bms/transform/observed.hpp"
#include "bms/transform/values.hpp"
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

/// What is taken for an element by mistake.
template <class T>
concept NoElement = fields::Number<T> || SpinWeighted<T> || EigenValue<T> ||
                    MultivectorExpression<T> || std::same_as<T, BmsGenerator>;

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

template <Transformable Data, detail::NoElement Other>
auto operator|(const Data& data, const Other& /*other*/) {
  static_assert(detail::never<Other>,
                "data are transformed by a BMS element: make one with rotation, lorentz, "
                "lorentz_boost, translation or supertranslation");
  return data;
}

template <Transformable Data, detail::NoElement Other>
auto transform(const Data& data, const Other& other, const TransformOptions& /*options*/ = {}) {
  return Transformed<Data>{data | other, {}};
}

template <Field F, detail::OwnData Data>
  requires(!detail::BundleLike<Data> && !detail::IsObserved<Data>)
auto get(const Data& data) {
  static_assert(detail::never<Data>, "get takes one field out of a bundle, and this is no bundle");
  return data;
}

template <class Wanted = void, detail::OwnData Data>
  requires(!detail::IsObserved<Data>)
Signal values_along(const Data& /*data*/, const SpatialRotor& /*point*/,
                    const TransformOptions& /*options*/ = {}) {
  static_assert(detail::never<Data>,
                "values_along takes data | g: without g, use evaluate(h, rotor)");
  return {};
}

template <class Wanted = void, detail::OwnData Data>
  requires(!detail::IsObserved<Data>)
GridSignal values_on(const Data& /*data*/, const Grid& /*grid*/,
                     const TransformOptions& /*options*/ = {}) {
  static_assert(detail::never<Data>, "values_on takes data | g: without g, use on_grid(h, grid)");
  return {};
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
auto real(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto imag(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto mean(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto dipole(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto power_spectrum(const T& /*data*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto band_limit(const T& /*data*/, int /*ell_max*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto mode_of(const T& /*data*/, int /*ell*/, int /*m*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto on_grid(const T& /*data*/, const Grid& /*grid*/) {
  return detail::refuse_unchosen<T>();
}
template <detail::Unchosen T>
auto evaluate(const T& /*data*/, double /*theta*/, double /*phi*/) {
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
