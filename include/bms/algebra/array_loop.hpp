// The one loop that evaluates a formula in arrays of multivectors, with broadcasting.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "bms/algebra/function.hpp"
#include "bms/algebra/pack.hpp"

namespace bms::detail::clifford {

using Shape = std::vector<std::size_t>;

/// The number of elements. Throws LimitExceeded past 2^32.
std::size_t element_count(const Shape& shape);

/// Grows `shape` to hold `other` too, by NumPy's rules. Throws InvalidArgument if they do not fit.
void broadcast(Shape& shape, const Shape& other);

/// Throws InvalidArgument unless `from` broadcasts to `to` and leaves it as it is.
void require_broadcast(const Shape& from, const Shape& to);

/// Where an operand's values for one row of the result begin. A row runs along the last axis.
std::ptrdiff_t row_offset(const Shape& operand, const Shape& result, std::size_t row);

/// The place of an element in row-major order. Throws InvalidArgument if there is no such element.
std::size_t flat_index(const Shape& shape, std::initializer_list<std::ptrdiff_t> index);

/// The bytes in a register of `instruction_set()`.
int register_bytes();

/// An array's numbers: one row-major plane for each blade, so that neighbours fill vector lanes.
/// Planes begin on cache lines, and an odd number of them apart: at a power of two they would all
/// compete for the same few lines of the cache.
template <class T>
struct Planes {
  static constexpr std::size_t line_bytes = 64;
  static constexpr std::size_t line = std::max<std::size_t>(line_bytes / sizeof(T), 1);

  Shape shape;
  std::size_t size;
  std::ptrdiff_t pitch;
  std::unique_ptr<T[]> storage;
  T* data;

  Planes(int count, Shape extents)
      : shape(std::move(extents)),
        size(element_count(shape)),
        pitch(static_cast<std::ptrdiff_t>((((size + line - 1) / line) | 1U) * line)),
        storage(new T[static_cast<std::size_t>(count * pitch) + line]),
        data(storage.get()) {
    if constexpr (std::floating_point<T>) {
      void* start = data;
      std::size_t space = line_bytes;
      data = static_cast<T*>(std::align(line_bytes, 0, start, space));
    }
  }

  Planes(const Planes&) = delete;
  Planes& operator=(const Planes&) = delete;
};

/// An array as an operand. It shares the numbers, so they last as long as any formula needs them.
template <BladeSet Blades, class T>
struct SharedArray {
  using Scalar = T;
  static constexpr BladeSet blades = Blades;
  static constexpr bool is_array = true;

  std::shared_ptr<const Planes<T>> planes;
};

/// One row of an array as an operand. If `Broadcasts`, it may be one value that repeats.
template <BladeSet Blades, class T, bool Broadcasts>
struct Row {
  using Scalar = T;
  static constexpr BladeSet blades = Blades;
  static constexpr bool is_array = true;

  const T* data;
  std::ptrdiff_t pitch;
  bool repeats;

  template <BladeSet Wanted, class U>
  [[gnu::always_inline]] Multivector<Wanted & Blades, U> compute(std::ptrdiff_t at) const {
    return read<Wanted & Blades, U>(at, blade_list<Wanted & Blades>);
  }

  template <BladeSet Out, class U, int... Wanted>
  [[gnu::always_inline]] Multivector<Out, U> read([[maybe_unused]] std::ptrdiff_t at,
                                                  BladeList<Wanted...>) const {
    if (Broadcasts && repeats)
      return {InOrder{}, convert<U>(data[place<Blades, Wanted> * pitch])...};
    return {InOrder{}, load<U>(data + place<Blades, Wanted> * pitch + at)...};
  }
};

template <class E>
concept ArrayLeaf = requires(const E& e) { e.planes; };

template <class E>
struct OperationOf;
template <class Operation, class Left, class Right>
struct OperationOf<LazyMultivector<Operation, Left, Right>> {
  using type = Operation;
};

template <class E>
inline constexpr bool may_throw = false;
template <class Operation, class Left, class Right>
inline constexpr bool may_throw<LazyMultivector<Operation, Left, Right>> =
    MayThrow<Operation> || may_throw<Left> || may_throw<Right>;

template <class E>
inline constexpr int array_count = E::is_array ? 1 : 0;
template <class Operation, class Left, class Right>
inline constexpr int array_count<LazyMultivector<Operation, Left, Right>> =
    array_count<Left> + array_count<Right>;

template <class E, class Visitor>
void for_each_shape(const E& e, const Visitor& visit) {
  if constexpr (ArrayLeaf<E>) {
    visit(e.planes->shape);
  } else if constexpr (E::is_array) {
    for_each_shape(e.left, visit);
    for_each_shape(e.right, visit);
  }
}

template <class E>
bool all_have_shape(const E& e, const Shape& shape) {
  bool all = true;
  for_each_shape(e, [&](const Shape& operand) { all = all && operand == shape; });
  return all;
}

/// The formula with each array replaced by one of its rows, and each part that is the same for
/// all elements by its value. Basis blades stay, so that the compiler knows that they are 1.
template <class T, bool Broadcasts, class E, class Out>
[[gnu::always_inline]] inline auto bind_row(const E& e, const Planes<Out>& out, std::size_t row) {
  if constexpr (ArrayLeaf<E>) {
    const auto& planes = *e.planes;
    // Where pitches are bound to be equal, saying so frees the registers that would hold offsets.
    constexpr bool same_pitch = !Broadcasts && std::same_as<typename E::Scalar, Out>;
    return Row<E::blades, typename E::Scalar, Broadcasts>{
        planes.data + (Broadcasts ? row_offset(planes.shape, out.shape, row) : 0),
        same_pitch ? out.pitch : planes.pitch, planes.shape.empty() || planes.shape.back() == 1};
  } else if constexpr (E::is_array) {
    return lazy<typename OperationOf<E>::type>(bind_row<T, Broadcasts>(e.left, out, row),
                                               bind_row<T, Broadcasts>(e.right, out, row));
  } else if constexpr (std::integral<typename E::Scalar>) {
    return e;
  } else if constexpr (ComplexNumber<typename E::Scalar>) {
    return Multivector<E::blades, T>(e);
  } else {
    return Multivector<E::blades, Real<T>>(e);
  }
}

/// Every component is computed before any is stored, so the destination may also be an operand.
template <BladeSet Blades, class U, class E, class T, int... Stored>
[[gnu::always_inline]] inline void write_at(const E& bound, [[maybe_unused]] T* to,
                                            [[maybe_unused]] std::ptrdiff_t pitch,
                                            std::ptrdiff_t at, BladeList<Stored...>) {
  [[maybe_unused]] const auto value = recast<Blades, U>(bound.template compute<Blades, U>(at));
  (store(value.components[place<Blades, Stored>], to + place<Blades, Stored> * pitch + at), ...);
}

/// Without broadcasting, the whole array is one row.
template <BladeSet Blades, bool Broadcasts, int Bytes, class E, class T>
[[gnu::always_inline]] inline void write_rows_in_packs(const E& e, Planes<T>& out) {
  using Working = Common<T, typename E::Scalar>;
  const std::size_t length = Broadcasts && !out.shape.empty() ? out.shape.back() : out.size;
  const auto end = static_cast<std::ptrdiff_t>(length);
  const std::ptrdiff_t pitch = out.pitch;
  for (std::size_t row = 0; row * length < out.size; ++row) {
    const auto bound = bind_row<Working, Broadcasts>(e, out, row);
    T* const to = out.data + row * length;
    std::ptrdiff_t at = 0;
    if constexpr (Packable<Working>) {
      using Wide = Pack<Working, Bytes>;
      for (; at + lane_count<Wide> <= end; at += lane_count<Wide>) {
        write_at<Blades, Wide>(bound, to, pitch, at, blade_list<Blades>);
      }
    }
    for (; at < end; ++at) write_at<Blades, Working>(bound, to, pitch, at, blade_list<Blades>);
  }
}

#if defined(__x86_64__) && !defined(__AVX__)
template <BladeSet Blades, bool Broadcasts, class E, class T>
[[gnu::noinline, gnu::target("avx2,fma")]] void write_rows_avx2(const E& e, Planes<T>& out) {
  write_rows_in_packs<Blades, Broadcasts, 32>(e, out);
}

template <BladeSet Blades, bool Broadcasts, class E, class T>
[[gnu::noinline, gnu::target("avx512f,fma")]] void write_rows_avx512(const E& e, Planes<T>& out) {
  write_rows_in_packs<Blades, Broadcasts, 64>(e, out);
}
#endif

/// A portable program gets two more copies of the loop, for processors with AVX2 and AVX-512.
template <BladeSet Blades, bool Broadcasts, class E, class T>
[[gnu::noinline]] void write_rows(const E& e, Planes<T>& out) {
#if defined(__x86_64__) && !defined(__AVX__)
  if constexpr (Packable<Common<T, typename E::Scalar>>) {
    const int bytes = register_bytes();
    if (bytes == 64) return write_rows_avx512<Blades, Broadcasts>(e, out);
    if (bytes == 32) return write_rows_avx2<Blades, Broadcasts>(e, out);
  }
#endif
  write_rows_in_packs<Blades, Broadcasts, native_bytes>(e, out);
}

/// Evaluates a formula into planes of its shape. It takes two arrays to broadcast.
template <BladeSet Blades, class E, class T>
void write_planes(const E& e, Planes<T>& out) {
  if constexpr (array_count<E> > 1) {
    if (!all_have_shape(e, out.shape)) return write_rows<Blades, true>(e, out);
  }
  write_rows<Blades, false>(e, out);
}

}  // namespace bms::detail::clifford
