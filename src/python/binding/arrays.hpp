// Numbers, vectors, rotors and series of them, as NumPy arrays.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/core/storage.hpp"
#include "bms/waveform/series.hpp"
#include "convert.hpp"

namespace bms::python {

/// The length of each axis. In a request, -1 admits any.
using Extents = std::vector<std::ptrdiff_t>;

/// A contiguous array, which is the caller's own memory if that was fit for use.
struct BorrowedArray {
  BorrowedArray(nb::handle value, Name name, bool complex, const Extents& wanted);

  template <class Number>
  std::span<const Number> numbers() const {
    return {static_cast<const Number*>(data), size};
  }

  const void* data;
  std::size_t size;
  Extents shape;
  /// May be dropped without the GIL.
  std::shared_ptr<const void> owner;
};

/// An array over memory that `owner` keeps alive.
nb::object array_over(void* data, bool complex, const Extents& shape, std::shared_ptr<void> owner);

template <class Number>
nb::object array_of(std::vector<Number> numbers, const Extents& shape) {
  const auto owner = std::make_shared<std::vector<Number>>(std::move(numbers));
  return array_over(owner->data(), std::same_as<Number, Complex>, shape, owner);
}

/// A value as a run of numbers: its `shape`, how to `append` it to others, and how to `make` it.
template <class T>
struct Packing;

template <class T>
  requires std::same_as<T, double> || std::same_as<T, Complex>
struct Packing<T> {
  using Number = T;
  static Extents shape() { return {}; }
  static void append(const T& value, std::vector<T>& all) { all.push_back(value); }
  static T make(std::span<const T> numbers) { return numbers[0]; }
};

template <class Scalar, int Rows>
struct Packing<Eigen::Matrix<Scalar, Rows, 1>> {
  using Number = Scalar;
  using Vector = Eigen::Matrix<Scalar, Rows, 1>;
  static Extents shape() { return {Rows}; }
  static void append(const Vector& value, std::vector<Number>& all) {
    all.insert(all.end(), value.data(), value.data() + value.size());
  }
  static Vector make(std::span<const Number> numbers) {
    return Eigen::Map<const Vector>(numbers.data(), std::ssize(numbers));
  }
};

template <>
struct Packing<SpatialRotor> {
  using Number = double;
  static Extents shape() { return {4}; }
  static void append(const SpatialRotor& rotor, std::vector<double>& all) {
    const Eigen::Quaterniond q = to_quaternion(rotor);
    all.insert(all.end(), {q.w(), q.x(), q.y(), q.z()});
  }
  static SpatialRotor make(std::span<const double> q) { return quaternion(q[0], q[1], q[2], q[3]); }
};

template <class T>
concept Packed = requires { typename Packing<T>::Number; };

template <Packed T>
struct Convert<T> {
  using Number = typename Packing<T>::Number;

  static T load(nb::handle value, Name name) {
    const BorrowedArray array(value, name, std::same_as<Number, Complex>, Packing<T>::shape());
    return Packing<T>::make(array.numbers<Number>());
  }
  static nb::object dump(const T& value) {
    std::vector<Number> numbers;
    Packing<T>::append(value, numbers);
    if constexpr (std::same_as<T, Number>) {
      return array_of(numbers, {}).attr("item")();
    } else {
      return array_of(numbers, {std::ssize(numbers)});
    }
  }
};

template <Packed T>
struct Convert<std::vector<T>> {
  using Number = typename Packing<T>::Number;

  static std::vector<T> load(nb::handle value, Name name) {
    Extents shape = Packing<T>::shape();
    shape.insert(shape.begin(), -1);
    const BorrowedArray array(value, name, std::same_as<Number, Complex>, shape);
    const std::size_t width = shape.size() > 1 ? detail::to_size(array.shape[1]) : 1;
    std::vector<T> items(detail::to_size(array.shape[0]));
    for (std::size_t i = 0; i < items.size(); ++i) {
      items[i] = Packing<T>::make(array.numbers<Number>().subspan(i * width, width));
    }
    return items;
  }
  static nb::object dump(const std::vector<T>& items) {
    std::vector<Number> numbers;
    for (const T& item : items) Packing<T>::append(item, numbers);
    Extents shape = Packing<T>::shape();
    if (!shape.empty() && !items.empty()) shape[0] = std::ssize(numbers) / std::ssize(items);
    shape.insert(shape.begin(), std::ssize(items));
    return array_of(std::move(numbers), shape);
  }
};

template <Packed T>
struct Convert<Series<T>> {
  static constexpr const char* type = std::same_as<T, SpatialRotor> ? "RotorSeries" : "Series";

  static Series<T> load(nb::handle value, Name name) {
    const nb::object series = checked("one_of", value, name, type);
    return {load_attribute<std::vector<double>>(series, "times"),
            python::load<std::vector<T>>(nb::getattr(series, "values"), name)};
  }
  static nb::object dump(const Series<T>& series) {
    return exported(type)(python::dump(series.times()), Convert<std::vector<T>>::dump(series));
  }
};

template <>
struct Convert<TimeRange> : ConvertPair<TimeRange> {};

}  // namespace bms::python
