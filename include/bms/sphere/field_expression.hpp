// Lazy expressions of spin-weighted fields: modes, grid values, and time series of either.
#pragma once

#include <algorithm>
#include <concepts>
#include <memory>
#include <tuple>
#include <type_traits>
#include <utility>

#include "bms/sphere/field_blocks.hpp"
#include "bms/sphere/modes.hpp"

namespace bms {

template <int SpinWeight>
class TimeSeries;
template <int SpinWeight>
class GridValues;
template <int SpinWeight>
class GridSeries;

template <class Value, class Rule, class... Operands>
class FieldExpression;

namespace detail::fields {

template <int SpinWeight, bool InTime, bool OnGrid>
using Container =
    std::conditional_t<OnGrid,
                       std::conditional_t<InTime, GridSeries<SpinWeight>, GridValues<SpinWeight>>,
                       std::conditional_t<InTime, TimeSeries<SpinWeight>, Modes<SpinWeight>>>;

template <int S>
constexpr Kind kind_at(const Modes<S>* /*field*/) {
  return {S, false, false};
}
template <int S>
constexpr Kind kind_at(const TimeSeries<S>* /*field*/) {
  return {S, true, false};
}
template <int S>
constexpr Kind kind_at(const GridValues<S>* /*field*/) {
  return {S, false, true};
}
template <int S>
constexpr Kind kind_at(const GridSeries<S>* /*field*/) {
  return {S, true, true};
}
/// A `WaveformView`, which holds no series but looks like one.
template <class View>
  requires requires(const View& view) {
    typename View::FieldType;
    view.data();
    view.times();
  }
constexpr Kind kind_at(const View* /*field*/) {
  return {View::FieldType::spin_weight, true, false};
}
template <class Value, class... Parts>
constexpr Kind kind_at(const FieldExpression<Value, Parts...>* /*field*/) {
  return fields::kind_at(static_cast<const Value*>(nullptr));
}

template <class T>
inline constexpr Kind kind_of = fields::kind_at(static_cast<std::remove_cvref_t<T>*>(nullptr));

template <class T>
inline constexpr bool is_expression = false;
template <class... Parts>
inline constexpr bool is_expression<FieldExpression<Parts...>> = true;

template <class T>
concept Number =
    std::is_arithmetic_v<std::remove_cvref_t<T>> || std::same_as<std::remove_cvref_t<T>, Complex>;

template <Number T>
constexpr Complex to_complex(T number) {
  if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<double>(number);
  } else {
    return number;
  }
}

}  // namespace detail::fields

/// Modes, grid values, a time series of either, a waveform, or an expression of these.
template <class T>
concept SpinWeighted = requires(std::remove_cvref_t<T>* field) { detail::fields::kind_at(field); };

/// A formula that is evaluated when it is converted to `Value`, or passed to `evaluate`.
/// It owns its scalars and temporaries, and refers to the named fields in it.
template <class Value, class Rule, class... Operands>
class FieldExpression {
 public:
  static constexpr detail::fields::Kind kind = detail::fields::kind_of<Value>;
  static constexpr int spin_weight = kind.spin_weight;

  explicit FieldExpression(Rule rule, Operands... operands)
      : rule_(std::move(rule)), operands_(std::move(operands)...) {}

  int ell_max() const
    requires(!kind.on_grid)
  {
    return shape().ell_max;
  }

  /// The convention of the waveforms in the expression, if it has any.
  std::optional<Convention> convention() const { return domain().convention; }

  operator Value() const {
    const detail::fields::Shape layout = shape();
    if constexpr (kind.in_time) {
      const std::span<const double> times = domain().times;
      auto table = detail::fields::tabulate(detail::fields::Operand(*this), times);
      if constexpr (kind.on_grid) {
        return Value({times.begin(), times.end()}, *layout.grid, std::move(table));
      } else {
        return Value({times.begin(), times.end()}, std::move(table));
      }
    } else {
      Value value = [&] {
        if constexpr (kind.on_grid) {
          return Value(*layout.grid);
        } else {
          return Value(layout.ell_max, detail::Unset{});
        }
      }();
      write({value.data().data(), spin_weight, layout});
      return value;
    }
  }

  // The rest is the protocol of field_blocks.hpp.

  detail::fields::Shape shape() const {
    auto result =
        std::apply([this](const auto&... each) { return rule_.shape(each.shape()...); }, operands_);
    result.ell_max = std::max(result.ell_max, lowest_ell(spin_weight));
    return result;
  }
  void join(detail::fields::Domain& domain) const {
    if constexpr (requires { rule_.join(domain); }) rule_.join(domain);
    std::apply([&](const auto&... each) { (each.join(domain), ...); }, operands_);
  }
  detail::fields::Domain domain() const {
    detail::fields::Domain result;
    join(result);
    return result;
  }
  void write(const detail::fields::Demand& demand) const {
    std::apply([&](const auto&... each) { this->rule_.write(demand, each...); }, operands_);
  }

 private:
  Rule rule_;
  std::tuple<Operands...> operands_;
};

namespace detail::fields {

/// A leaf. The pointer owns the field if that was a temporary.
template <class Stored>
struct Leaf {
  static constexpr Kind kind = kind_of<Stored>;
  std::shared_ptr<const Stored> field;

  Shape shape() const {
    if constexpr (kind.on_grid) {
      return {0, &field->grid()};
    } else {
      return {field->ell_max()};
    }
  }
  void join(Domain& domain) const {
    if constexpr (kind.in_time) domain.join(field->times());
    if constexpr (requires { field->convention(); }) domain.join(field->convention());
  }
  void write(const Demand& demand) const {
    const Index stride = kind.in_time ? column_count(kind.spin_weight, shape()) : 0;
    deposit(demand, {field->data().data() + demand.first * stride, stride, kind.spin_weight,
                     shape().ell_max});
  }
};

template <SpinWeighted F>
auto as_expression(F&& field) {
  using Stored = std::remove_cvref_t<F>;
  if constexpr (is_expression<Stored>) {
    return Stored(std::forward<F>(field));
  } else {
    constexpr Kind kind = kind_of<F>;
    using Result =
        FieldExpression<Container<kind.spin_weight, kind.in_time, kind.on_grid>, Leaf<Stored>>;
    if constexpr (std::is_lvalue_reference_v<F>) {
      return Result({{std::shared_ptr<const Stored>(), &field}});
    } else {
      return Result({std::make_shared<const Stored>(std::forward<F>(field))});
    }
  }
}

template <class F>
using ExpressionOf = decltype(fields::as_expression(std::declval<F>()));

/// A node that depends on time if any operand does.
template <int SpinWeight, bool OnGrid, class Rule, class... Fs>
auto make_node(Rule rule, Fs&&... operands) {
  using Value = Container<SpinWeight, (kind_of<Fs>.in_time || ...), OnGrid>;
  return FieldExpression<Value, Rule, ExpressionOf<Fs>...>(
      std::move(rule), fields::as_expression(std::forward<Fs>(operands))...);
}

/// A node of the same kind as its one operand.
template <class Rule, class F>
auto make_like(Rule rule, F&& field) {
  return make_node<kind_of<F>.spin_weight, kind_of<F>.on_grid>(std::move(rule),
                                                               std::forward<F>(field));
}

/// The base of the rules whose result has the shape of their one operand.
struct KeepsShape {
  static Shape shape(Shape operand) { return operand; }
};

}  // namespace detail::fields

/// The value of an expression: `Modes`, `TimeSeries`, `GridValues` or `GridSeries`.
template <SpinWeighted F>
auto evaluate(const F& field) {
  constexpr auto kind = detail::fields::kind_of<F>;
  detail::fields::Container<kind.spin_weight, kind.in_time, kind.on_grid> value =
      detail::fields::as_expression(field);
  return value;
}

}  // namespace bms
