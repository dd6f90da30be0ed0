// The arrays that hold modes and grid values.
#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "bms/core/size.hpp"
#include "bms/core/xtensor.hpp"

namespace bms {

using Complex = std::complex<double>;

/// The most bytes that one array may take: 64 GiB.
inline constexpr std::size_t array_byte_limit = std::size_t{1} << 36;

namespace detail {

inline constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;

void* allocate_aligned(std::size_t count, std::size_t element_size);
void release_aligned(void* memory) noexcept;

/// Aligns to cache lines, asks for huge pages for large arrays, and leaves new numbers unset.
/// Clearing a long waveform, page by small page, would cost half as much as transforming it.
template <class T>
struct BulkAllocator {
  static_assert(std::is_trivially_copyable_v<T>);
  using value_type = T;

  BulkAllocator() = default;
  template <class U>
  BulkAllocator(const BulkAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_aligned(count, sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) noexcept { release_aligned(memory); }

  template <class U, class... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    if constexpr (sizeof...(Arguments) > 0) {
      std::construct_at(place, std::forward<Arguments>(arguments)...);
    }
  }

  friend bool operator==(const BulkAllocator&, const BulkAllocator&) = default;
};

template <class T>
using Buffer = std::vector<T, BulkAllocator<T>>;

}  // namespace detail

/// A row-major xtensor of complex numbers.
template <std::size_t Rank>
using ComplexArray =
    xt::xtensor_container<detail::Buffer<Complex>, Rank, xt::layout_type::row_major>;

}  // namespace bms
