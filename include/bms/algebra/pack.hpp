// Neighbouring elements of an array, in the lanes of one vector register.
#pragma once

#include <concepts>
#include <cstddef>

#include "bms/algebra/coefficient.hpp"

namespace bms::detail::clifford {

/// The width of the instruction set that the user's program is compiled for.
#if defined(__AVX512F__)
inline constexpr int native_bytes = 64;
#elif defined(__AVX__)
inline constexpr int native_bytes = 32;
#else
inline constexpr int native_bytes = 16;
#endif

/// A bare vector type is passed in registers that depend on each function's instruction set. With
/// a copy constructor of its own this class goes by address, so functions of any set agree on it.
template <class T, int Bytes>
struct Pack {
  using value_type = T;
  using Lanes [[gnu::vector_size(Bytes), gnu::aligned(sizeof(T))]] = T;

  Lanes lanes;

  /// Numbers in memory. Tuned for some processors, memcpy would move them in halves.
  struct [[gnu::packed, gnu::may_alias]] Unaligned {
    Lanes lanes;
  };

  [[gnu::always_inline]] Pack() : lanes{} {}
  [[gnu::always_inline]] explicit Pack(T number) : lanes(number - Lanes{}) {}
  [[gnu::always_inline]] Pack(const Pack& other) : lanes(other.lanes) {}  // NOLINT(modernize-*)
  Pack& operator=(const Pack&) = default;

  [[gnu::always_inline]] Pack operator-() const {
    Pack result;
    result.lanes = -lanes;
    return result;
  }
  [[gnu::always_inline]] Pack operator+(const Pack& other) const {
    Pack result;
    result.lanes = lanes + other.lanes;
    return result;
  }
  [[gnu::always_inline]] Pack operator-(const Pack& other) const {
    Pack result;
    result.lanes = lanes - other.lanes;
    return result;
  }
  [[gnu::always_inline]] Pack operator*(const Pack& other) const {
    Pack result;
    result.lanes = lanes * other.lanes;
    return result;
  }
  [[gnu::always_inline]] Pack operator/(const Pack& other) const {
    Pack result;
    result.lanes = lanes / other.lanes;
    return result;
  }
};

template <class T>
concept Packable = std::same_as<T, float> || std::same_as<T, double>;

template <class U>
inline constexpr std::ptrdiff_t lane_count = sizeof(U) / sizeof(Lane<U>);

template <class U, class T>
[[gnu::always_inline]] inline U load(const T* from) {
  if constexpr (!Batch<U>) {
    return convert<U>(*from);
  } else {
    U value;
    if constexpr (std::same_as<Lane<U>, T>) {
      value.lanes = reinterpret_cast<const typename U::Unaligned*>(from)->lanes;
    } else {
      for (int i = 0; i < lane_count<U>; ++i) value.lanes[i] = static_cast<Lane<U>>(from[i]);
    }
    return value;
  }
}

template <class U, class T>
[[gnu::always_inline]] inline void store(const U& value, T* to) {
  if constexpr (!Batch<U>) {
    *to = convert<T>(value);
  } else if constexpr (std::same_as<Lane<U>, T>) {
    reinterpret_cast<typename U::Unaligned*>(to)->lanes = value.lanes;
  } else {
    for (int i = 0; i < lane_count<U>; ++i) to[i] = static_cast<T>(value.lanes[i]);
  }
}

}  // namespace bms::detail::clifford
