// The numbers that a multivector may hold: floating-point types, and vector batches of them.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

namespace bms {
namespace detail::clifford {

/// std::experimental::simd or xsimd::batch.
template <class T>
concept BatchClass =
    std::floating_point<typename T::value_type> &&
    (
        requires { typename T::mask_type; } || requires { typename T::batch_bool_type; });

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

template <class A, class B>
struct CommonOf {
  using type = std::conditional_t<Batch<A>, A, B>;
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
  } else {
    return To(static_cast<Lane<To>>(value));
  }
}

}  // namespace detail::clifford

/// A number, or a batch of numbers, that can scale a multivector.
template <class T>
concept Coefficient = std::is_arithmetic_v<T> || detail::clifford::Batch<T>;

}  // namespace bms
