// Arrays of multivectors over a grid. They join the same formulas as single values.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <utility>
#include <vector>

#include "bms/algebra/array_loop.hpp"
#include "bms/core/xtensor.hpp"

namespace bms {

/// Multivectors on a grid of any rank. Copies are independent. A formula is not a copy: it reads
/// the array's numbers when it is evaluated, and keeps them alive until then.
template <BladeSet Blades, class T = double>
class MultivectorArray {
  static_assert(Coefficient<T> && !std::integral<T> && !detail::clifford::Batch<T>,
                "an array of multivectors holds real or complex numbers, not integers or batches");

 public:
  using Scalar = T;
  using Element = Multivector<Blades, T>;
  using Shape = std::vector<std::size_t>;
  using ComponentView = decltype(xt::adapt_smart_ptr(
      std::declval<const T*>(), std::declval<const Shape&>(), std::shared_ptr<const void>()));
  static constexpr BladeSet blades = Blades;
  static constexpr bool is_array = true;

  /// No elements.
  MultivectorArray() : planes_(no_planes()) {}

  /// Every element equal to `value`.
  explicit MultivectorArray(Shape shape, const Element& value = {})
      : planes_(allocate(std::move(shape))) {
    for (int i = 0; i < Element::size; ++i) std::fill_n(plane(i), size(), value.components[i]);
  }

  explicit MultivectorArray(std::initializer_list<std::size_t> shape)
      : MultivectorArray(Shape(shape)) {}

  /// One axis, with these elements.
  template <std::same_as<Element> Given>
  explicit MultivectorArray(const std::vector<Given>& elements)
      : planes_(allocate({elements.size()})) {
    for (std::size_t i = 0; i < elements.size(); ++i) put(i, elements[i]);
  }

  /// Evaluates a formula, in one loop and without temporary arrays.
  template <MultivectorArrayExpression E>
  MultivectorArray(const E& expression) : MultivectorArray() {
    static_assert(detail::clifford::is_subset(E::blades, Blades),
                  "this assignment would drop blades: project with grade<k>(a) or project<set>(a)");
    assign(detail::clifford::Operand<E>(expression));
  }

  MultivectorArray(const MultivectorArray& other) : MultivectorArray() { *this = other; }
  MultivectorArray(MultivectorArray&& other) noexcept
      : planes_(std::exchange(other.planes_, no_planes())) {}
  ~MultivectorArray() = default;

  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): any formula may contain its destination.
  MultivectorArray& operator=(const MultivectorArray& other) {
    assign(detail::clifford::SharedArray<Blades, T>(other));
    return *this;
  }

  /// As in any assignment, views, pointers and formulas stay attached if the shape is the same.
  MultivectorArray& operator=(MultivectorArray&& other) noexcept {
    if (shape() != other.shape()) {
      planes_.swap(other.planes_);
    } else if (this != &other) {
      copy_numbers(*other.planes_);
    }
    return *this;
  }

  /// Takes the formula's shape and values. The array itself may appear in the formula. If this
  /// throws, the array is unchanged.
  template <MultivectorArrayExpression E>
  MultivectorArray& operator=(const E& expression) {
    static_assert(detail::clifford::is_subset(E::blades, Blades),
                  "this assignment would drop blades: project with grade<k>(a) or project<set>(a)");
    assign(detail::clifford::Operand<E>(expression));
    return *this;
  }

  const Shape& shape() const& { return planes_->shape; }
  Shape shape() const&& { return planes_->shape; }
  std::size_t size() const { return planes_->size; }

  /// A copy of one element. It is const so that assigning to it, in place of `set`, is an error.
  template <std::integral... Index>
  const Element operator()(Index... index) const {
    const std::size_t at =
        detail::clifford::flat_index(shape(), {static_cast<std::ptrdiff_t>(index)...});
    Element element;
    for (int i = 0; i < Element::size; ++i) element.components[i] = plane(i)[at];
    return element;
  }

  void set(std::initializer_list<std::ptrdiff_t> index, const Element& value) {
    put(detail::clifford::flat_index(shape(), index), value);
  }

  /// Sets one component of every element, from numbers that broadcast to this array's shape.
  template <int Blade>
  void set(BasisBlade<Blade> blade, const xt::xarray<T>& numbers) {
    detail::clifford::require_broadcast(Shape(numbers.shape().begin(), numbers.shape().end()),
                                        shape());
    const auto spread = xt::broadcast(numbers, shape());
    std::copy(spread.begin(), spread.end(), data(blade));
  }

  /// One component of every element, as a read-only xtensor view that keeps the numbers alive. It
  /// is const because assigning one such view to another would compile, and copy nothing.
  template <int Blade>
  const ComponentView operator[](BasisBlade<Blade> blade) const& {
    return xt::adapt_smart_ptr(data(blade), shape(), std::shared_ptr<const void>(planes_));
  }

  /// A temporary gives a copy, which may be changed.
  template <int Blade>
  xt::xarray<T> operator[](BasisBlade<Blade> blade) const&& {
    return (*this)[blade];
  }

  /// The `size()` numbers of one component, in row-major order.
  template <int Blade>
  const T* data(BasisBlade<Blade>) const {
    static_assert(detail::clifford::contains(Blades, Blade), "this array lacks that blade");
    return plane(detail::clifford::place<Blades, Blade>);
  }

  template <int Blade>
  T* data(BasisBlade<Blade> blade) {
    return const_cast<T*>(std::as_const(*this).data(blade));
  }

  explicit operator detail::clifford::SharedArray<Blades, T>() const { return {planes_}; }

 private:
  using Planes = detail::clifford::Planes<T>;

  static std::shared_ptr<Planes> allocate(Shape shape) {
    return std::make_shared<Planes>(Element::size, std::move(shape));
  }

  static std::shared_ptr<Planes> no_planes() {
    static const std::shared_ptr<Planes> empty = allocate({0});
    return empty;
  }

  T* plane(int i) const { return planes_->data + i * planes_->pitch; }

  void put(std::size_t at, const Element& value) {
    for (int i = 0; i < Element::size; ++i) plane(i)[at] = value.components[i];
  }

  void copy_numbers(const Planes& from) {
    for (int i = 0; i < Element::size; ++i)
      std::copy_n(from.data + i * from.pitch, size(), plane(i));
  }

  template <class E>
  void assign(const E& e) {
    namespace clifford = detail::clifford;
    if (!clifford::may_throw<E> && clifford::all_have_shape(e, shape())) {
      return clifford::write_rows<Blades, false>(e, *planes_);
    }
    Shape result;
    clifford::for_each_shape(e,
                             [&](const Shape& operand) { clifford::broadcast(result, operand); });
    const bool fits = result == shape();
    const bool in_place = fits && !clifford::may_throw<E>;
    const auto target = in_place ? planes_ : allocate(std::move(result));
    clifford::write_planes<Blades>(e, *target);
    if (!fits) {
      planes_ = target;
    } else if (!in_place) {  // Copied back, so that views and formulas stay attached.
      copy_numbers(*target);
    }
  }

  std::shared_ptr<Planes> planes_;
};

template <MultivectorArrayExpression E>
MultivectorArray(const E&) -> MultivectorArray<E::blades, typename E::Scalar>;

template <BladeSet Blades, class T>
MultivectorArray(const std::vector<Multivector<Blades, T>>&) -> MultivectorArray<Blades, T>;

using RotorArray = MultivectorArray<BladeSet::even>;
using SpatialRotorArray = MultivectorArray<BladeSet::spatial_rotor>;
using FourVectorArray = MultivectorArray<BladeSet::vector>;

template <BladeSet Blades, class T>
struct detail::clifford::Stored<MultivectorArray<Blades, T>> {
  using type = SharedArray<Blades, T>;
};

/// The values of a formula, with just the blades that it can have.
template <MultivectorArrayExpression E>
MultivectorArray<E::blades, typename E::Scalar> evaluate(const E& expression) {
  return expression;
}

/// A copy of an xtensor array or expression, as scalars that can join formulas.
template <class E>
auto scalar_array(const xt::xexpression<E>& numbers) {
  const E& source = numbers.derived_cast();
  using Array =
      MultivectorArray<BladeSet::scalar, detail::clifford::Floating<typename E::value_type>>;
  Array array(typename Array::Shape(source.shape().begin(), source.shape().end()));
  std::copy(source.template cbegin<xt::layout_type::row_major>(),
            source.template cend<xt::layout_type::row_major>(), array.data(basis::scalar));
  return array;
}

}  // namespace bms
