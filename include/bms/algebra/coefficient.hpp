// The numbers that a multivector may hold: real and complex ones, and vector batches.
#pragma once

#include <complex>
#include <concepts>
#include <limits>
#include <type_traits>
#include <utility>

namespace Eigen {
template <class Derivatives>
class AutoDiffScalar;
}  // namespace Eigen

namespace bms {

/// The type that holds the value of a T. Specialise it for the expression templates of a number.
template <class T>
struct PlainCoefficient {
  using type = T;
};

template <class Derivatives>
struct PlainCoefficient<Eigen::AutoDiffScalar<Derivatives>> {
  using type = Eigen::AutoDiffScalar<typename std::remove_cvref_t<Derivatives>::PlainObject>;
};

/// The expressions of Boost.Multiprecision.
template <class T>
  requires std::convertible_to<T, typename T::result_type>
struct PlainCoefficient<T> {
  using type = typename T::result_type;
};

/// A class that acts as a real number. `std::numeric_limits` is asked first, so that the
/// arithmetic of other classes is never instantiated.
template <class T>
concept RealNumberClass =
    std::is_class_v<T> && !std::is_abstract_v<T> && std::numeric_limits<T>::is_specialized &&
    !std::numeric_limits<T>::is_integer && std::semiregular<T> &&
    std::constructible_from<T, double> && requires(const T& a) {
      { a + a } -> std::convertible_to<T>;
      { a - a } -> std::convertible_to<T>;
      { a* a } -> std::convertible_to<T>;
      { a / a } -> std::convertible_to<T>;
      { -a } -> std::convertible_to<T>;
      { a < a } -> std::convertible_to<bool>;
      { a == a } -> std::convertible_to<bool>;
    };

namespace detail::clifford {

template <class T>
using Plain = typename PlainCoefficient<std::remove_cv_t<T>>::type;

template <class T>
struct RealOf {
  using type = T;
};
template <class T>
struct RealOf<std::complex<T>> {
  using type = T;
};

template <class T>
using Real = typename RealOf<T>::type;

template <class T>
concept ComplexNumber = !std::same_as<T, Real<T>>;

/// std::experimental::simd, xsimd::batch, or our own `Pack`.
template <class T>
concept BatchClass =
    std::floating_point<typename T::value_type> &&
    (
        requires { typename T::mask_type; } || requires { typename T::batch_bool_type; } ||
        requires { typename T::Lanes; });

/// A type declared with the compiler's vector_size attribute.
template <class T>
concept BuiltinBatch = !std::is_class_v<T> && !std::is_pointer_v<T> && !std::is_array_v<T> &&
                       std::floating_point<std::remove_cvref_t<decltype(std::declval<T&>()[0])>>;

template <class T>
concept Batch = BatchClass<T> || BuiltinBatch<T>;

template <class T>
struct LaneOf {
  using type = T;
};
template <BatchClass T>
struct LaneOf<T> {
  using type = typename T::value_type;
};
template <BuiltinBatch T>
struct LaneOf<T> {
  using type = std::remove_cvref_t<decltype(std::declval<T&>()[0])>;
};

/// The type of one number in T.
template <class T>
using Lane = typename LaneOf<T>::type;

/// A batch takes in any number, and a class any built-in one. Of two classes, the one that the
/// other converts to; if both do, the one with more digits.
template <class A, class B>
constexpr bool takes_in() {
  if constexpr (Batch<A> || std::is_arithmetic_v<B>) {
    return true;
  } else if constexpr (Batch<B> || std::is_arithmetic_v<A>) {
    return false;
  } else {
    return std::convertible_to<B, A> &&
           (!std::convertible_to<A, B> ||
            std::numeric_limits<A>::digits >= std::numeric_limits<B>::digits);
  }
}

template <class A, class B>
struct CommonOf {
  using type = std::conditional_t<takes_in<A, B>(), A, B>;
};
template <class A, class B>
  requires ComplexNumber<A> || ComplexNumber<B>
struct CommonOf<A, B> {
  using type = std::complex<typename CommonOf<Real<A>, Real<B>>::type>;
};
template <class A, class B>
  requires std::is_arithmetic_v<A> && std::is_arithmetic_v<B>
struct CommonOf<A, B> {
  using type = std::conditional_t<std::integral<A> && std::integral<B>, int, decltype(A{} + B{})>;
};

/// The type in which A and B combine. Basis blades count as integers, so they adopt any precision.
template <class A, class B>
using Common = typename CommonOf<A, B>::type;

/// The type in which an expression is evaluated when nothing else decides.
template <class T>
using Floating = std::conditional_t<std::integral<T>, double, T>;

/// Changes precision, or copies a number to every lane.
template <class To, class From>
[[gnu::always_inline]] constexpr To convert(const From& value) {
  if constexpr (std::same_as<To, From>) {
    return value;
  } else if constexpr (BuiltinBatch<To>) {
    return static_cast<Lane<To>>(value) - To{};
  } else if constexpr (ComplexNumber<To> && ComplexNumber<From>) {
    return To(convert<Real<To>>(value.real()), convert<Real<To>>(value.imag()));
  } else if constexpr (ComplexNumber<To>) {
    return To(convert<Real<To>>(value), convert<Real<To>>(0));
  } else if constexpr (requires { static_cast<Lane<To>>(value); }) {
    return To(static_cast<Lane<To>>(value));
  } else {
    static_assert(std::same_as<To, From>,
                  "this assignment would drop imaginary parts or derivatives: keep the type of "
                  "the coefficients, as evaluate(a) does");
    return To{};
  }
}

template <class T>
constexpr Real<T> real_part(const T& number) {
  if constexpr (ComplexNumber<T>) {
    return number.real();
  } else {
    return number;
  }
}

template <class T>
constexpr Real<T> modulus(const T& number) {
  if constexpr (ComplexNumber<T>) {
    return std::abs(number);
  } else {
    return number < T(0) ? T(-number) : number;
  }
}

/// Whether a modulus is neither zero, subnormal, infinite nor NaN.
template <class T>
constexpr bool is_normal(const T& size) {
  return size == size && !(size < T(std::numeric_limits<T>::min())) &&  // NOLINT(misc-redundant-*)
         !(T(std::numeric_limits<T>::max()) < size);
}

}  // namespace detail::clifford

/// What can scale a multivector, or be its components: a built-in number, a `RealNumberClass` or an
/// expression in one, a `std::complex`, or a batch of floating-point numbers.
template <class T>
concept Coefficient =
    std::is_arithmetic_v<detail::clifford::Real<T>> || detail::clifford::Batch<T> ||
    RealNumberClass<detail::clifford::Plain<detail::clifford::Real<T>>>;

}  // namespace bms
