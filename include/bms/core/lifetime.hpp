// What keeps views and lazy values from outliving their numbers.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace bms::detail {

/// The rule of every lazy type: it refers to a named container, and owns a temporary one.
template <class T>
std::shared_ptr<const std::remove_cvref_t<T>> hold(T&& container) {
  using Plain = std::remove_cvref_t<T>;
  if constexpr (std::is_lvalue_reference_v<T>) {
    return {std::shared_ptr<const Plain>(), &container};
  } else {
    return std::make_shared<const Plain>(std::forward<T>(container));
  }
}

/// What a temporary gives in place of a span: one that has its own copy of the numbers.
template <class T>
class OwningSpan : public std::span<T> {
 public:
  explicit OwningSpan(std::span<const T> numbers)
      : copy_(std::make_shared<std::vector<T>>(numbers.begin(), numbers.end())) {
    std::span<T>::operator=(*copy_);
  }

 private:
  std::shared_ptr<std::vector<T>> copy_;
};

/// A vector or an xtensor that keeps its address when one of the same shape is assigned to it, so
/// that `f = 2 * f` leaves the views of f valid.
template <class Array>
struct Anchored {
  explicit Anchored(Array array) : value(std::move(array)) {}
  Anchored(const Anchored&) = default;
  Anchored(Anchored&&) noexcept = default;
  Anchored& operator=(const Anchored&) = default;
  Anchored& operator=(Anchored&& other) noexcept {
    if (this == &other) return *this;
    if (fits(other.value)) {
      std::copy_n(other.value.data(), value.size(), value.data());
    } else {
      value = std::move(other.value);
    }
    return *this;
  }
  ~Anchored() = default;

  Array value;

 private:
  bool fits(const Array& other) const {
    if constexpr (requires { value.shape(); }) {
      // An xtensor that was moved from keeps its shape.
      return value.shape() == other.shape() && !value.storage().empty() && !other.storage().empty();
    } else {
      return value.size() == other.size();
    }
  }
};

}  // namespace bms::detail
