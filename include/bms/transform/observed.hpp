// `data | g`: the data as the observer g sees them, not yet evaluated.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "bms/group/element.hpp"
#include "bms/transform/observed_field.hpp"
#include "bms/transform/plan.hpp"

namespace bms {
namespace detail {

/// One field, as another observer sees it, is an operand of the expressions of fields.
template <class Result>
struct ObservedBase {};
template <Field F>
struct ObservedBase<Waveform<F>> {
  using FieldType = F;
  using Layout = typename Waveform<F>::Layout;
  static constexpr int spin_weight = F::spin_weight;
  static constexpr bool deferred = true;
};

template <Transformable Data>
using TransformResult = decltype(transform(std::declval<const Data&>(), BmsElement()).data);

/// The data of a result whose report nobody will see, after its warnings.
template <class Data>
Data heeded(Transformed<Data> result) {
  warn_of(result.report);
  return std::move(result.data);
}

}  // namespace detail

/// Further elements join the chain, so `h | g | k` is one pass, by `g * k`.
template <class Data>
class [[nodiscard]] Observed
    : public detail::ObservedBase<detail::TransformResult<std::remove_cvref_t<Data>>> {
  using Plain = std::remove_cvref_t<Data>;

 public:
  /// The waveform or bundle that this becomes.
  using Result = detail::TransformResult<Plain>;

  Observed(Data data, BmsElement g)
      : data_(detail::hold(std::forward<Data>(data))), element_(std::move(g)) {}

  const Plain& source() const { return *data_; }
  const BmsElement& element() const { return element_; }

  /// Runs the transformation, with the default options. Each call runs it again.
  Result evaluate() const { return detail::heeded(transform(*data_, element_)); }
  operator Result() const { return evaluate(); }

  /// The times of that result.
  std::vector<double> times() const { return detail::default_times(data_->times(), element_); }
  std::size_t size() const { return times().size(); }

  // For one field. A slice costs only that one time.
  int ell_max() const { return as_expression().ell_max(); }
  auto slice(std::integral auto index) const { return as_expression().slice(index); }
  auto front() const { return as_expression().front(); }
  auto back() const { return as_expression().back(); }

  friend Observed operator|(Observed observed, const BmsElement& next) {
    observed.element_ *= next;
    return observed;
  }

  // The rest is for the library's own functions.

  template <class F = typename detail::fields::FieldOf<Result>::Type>
  auto as_expression() const {
    static_assert(Field<F>, "this is not one known field: choose one with get<Field>(data | g)");
    return detail::fields::observed_field<F>(data_, element_);
  }

  Result at(const detail::TimeChoice& choice) const {
    return detail::heeded(
        transform(*data_, element_, detail::options_for(data_->times(), element_, choice)));
  }

 private:
  std::shared_ptr<const Plain> data_;
  BmsElement element_;
};

template <Transformable Data, GroupElement E>
  requires(!detail::IsObserved<Data>)
auto operator|(Data&& data, const E& g) {
  using Plain = std::remove_cvref_t<Data>;
  constexpr bool named = std::is_lvalue_reference_v<Data> && !detail::fields::is_expression<Plain>;
  return Observed<std::conditional_t<named, const Plain&, Plain>>(std::forward<Data>(data), g);
}

template <class Data>
auto evaluate(const Observed<Data>& observed) {
  return observed.evaluate();
}

/// One field of `bundle | g`, still lazy. Only the fields that its law needs are read.
template <Field F, class Data>
auto get(const Observed<Data>& observed) {
  static_assert(detail::BundleLike<typename Observed<Data>::Result>, "get takes a bundle");
  return observed.template as_expression<F>();
}

/// Evaluates with options and a report: `transform(h | g | k, {.tolerance = 1e-8})`.
template <Field... Wanted, class Data>
auto transform(const Observed<Data>& observed, TransformOptions options = {}) {
  return transform<Wanted...>(observed.source(), observed.element(), std::move(options));
}

/// `transform(h | g, k)` is `transform(h | g | k)`.
template <Field... Wanted, class Data, std::convertible_to<BmsElement> E>
auto transform(const Observed<Data>& observed, const E& next, TransformOptions options = {}) {
  return transform<Wanted...>(observed | next, std::move(options));
}

}  // namespace bms
