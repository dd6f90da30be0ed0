// `data | g`: the data as the observer g sees them, not yet evaluated.
#pragma once

#include <type_traits>
#include <utility>

#include "bms/group/element.hpp"
#include "bms/transform/plan.hpp"

namespace bms {

/// Further elements join the chain, so `h | g | k` is one pass, by `g * k`. Data that are a named
/// variable are held by reference, and temporaries by value.
template <class Data>
class [[nodiscard]] Observed {
  using Plain = std::remove_cvref_t<Data>;

 public:
  /// The waveform or bundle that this becomes.
  using Result = decltype(transform(std::declval<const Plain&>(), BmsElement()).data);

  Observed(Data data, BmsElement g) : data_(std::forward<Data>(data)), element_(std::move(g)) {}

  const Plain& source() const { return data_; }
  const BmsElement& element() const { return element_; }

  /// Runs the transformation, with the default options. Each call runs it again.
  Result evaluate() const { return transform(data_, element_).data; }
  operator Result() const { return evaluate(); }

  friend Observed operator|(Observed observed, const BmsElement& next) {
    observed.element_ *= next;
    return observed;
  }

 private:
  Data data_;
  BmsElement element_;
};

template <class Data, GroupElement E>
  requires Transformable<std::remove_cvref_t<Data>>
auto operator|(Data&& data, const E& g) {
  using Plain = std::remove_cvref_t<Data>;
  using Held = std::conditional_t<std::is_lvalue_reference_v<Data>, const Plain&, Plain>;
  return Observed<Held>(std::forward<Data>(data), g);
}

template <class Data>
auto evaluate(const Observed<Data>& observed) {
  return observed.evaluate();
}

/// Evaluates with options and a report: `transform(h | g | k, {.tolerance = 1e-8})`.
template <Field... Wanted, class Data>
auto transform(const Observed<Data>& observed, TransformOptions options = {}) {
  return transform<Wanted...>(observed.source(), observed.element(), std::move(options));
}

}  // namespace bms
