// Lazy expressions of spin-weighted fields: modes, grid values, and time series of either.
//
// A node is a rule and its operands. A rule has `shape` and `write`, and may have `join`, `prepare`
// and these constants:
//   keeps_field  if all operands are one physical field, so is the result;
//   sequential   its blocks of times must come in order, on the caller's thread;
//   deferred     it can be computed at any times, and so has no samples of its own.
#pragma once

#include <algorithm>
#include <concepts>
#include <memory>
#include <tuple>
#include <type_traits>
#include <utility>

#include "bms/core/lifetime.hpp"
#include "bms/sphere/field_blocks.hpp"
#include "bms/sphere/modes.hpp"

namespace bms {

template <class Value, class Rule, class... Operands>
class FieldExpression;

namespace detail::fields {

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

/// The physical field of a container, or of a rule with these operands; or else void.
template <class T, class... Operands>
struct FieldOf {
  using Type = void;
};
template <class T>
  requires requires { typename T::FieldType; }
struct FieldOf<T> {
  using Type = typename T::FieldType;
};
template <class Rule, class First, class... Others>
  requires(Rule::keeps_field &&
           (std::same_as<typename First::FieldType, typename Others::FieldType> && ...))
struct FieldOf<Rule, First, Others...> {
  using Type = typename First::FieldType;
};

template <class T>
concept Sequential = T::sequential;
template <class T>
concept Deferred = T::deferred;

/// An operand of a sequential node that need not be sequential itself.
template <class Expression>
struct Threaded {
  static constexpr Kind kind = Expression::kind;
  static constexpr int spin_weight = kind.spin_weight;
  const Expression& expression;

  Shape shape() const { return expression.shape(); }
  void write(const Demand& demand) const { write_in_blocks(demand, Operand(expression)); }
};

template <class Expression>
decltype(auto) threaded(const Expression& expression) {
  if constexpr (Expression::sequential || !Expression::kind.in_time) {
    return expression;
  } else {
    return Threaded<Expression>{expression};
  }
}

}  // namespace detail::fields

/// A formula that is evaluated when it is converted to `Value`, or passed to `evaluate`.
template <class Value, class Rule, class... Operands>
class FieldExpression {
 public:
  using Layout = typename Value::Layout;
  using FieldType = typename detail::fields::FieldOf<Rule, Operands...>::Type;
  static constexpr detail::fields::Kind kind = Layout::kind;
  static constexpr int spin_weight = kind.spin_weight;
  static constexpr bool sequential =
      kind.in_time && (detail::fields::Sequential<Rule> || ... || Operands::sequential);
  static constexpr bool deferred = (detail::fields::Deferred<Rule> || ... || Operands::deferred);

  explicit FieldExpression(Rule rule, Operands... operands)
      : rule_(std::move(rule)), operands_(std::move(operands)...) {}

  int ell_max() const
    requires(!kind.on_grid)
  {
    return shape().ell_max;
  }

  // For a series in time. A slice costs only that one time.

  /// The convention of the waveforms in the expression, if it has any.
  auto convention() const { return domain().convention(); }
  auto times() const { return domain().result_times(); }
  std::size_t size() const { return times().size(); }
  auto slice(std::integral auto index) const { return Timing::slice(*this, index); }
  auto front() const { return slice(0); }
  auto back() const { return slice(size() - 1); }

  operator Value() const {
    if constexpr (kind.in_time) {
      return Timing::template value<Value>(*this);
    } else {
      const detail::fields::Shape layout = shape();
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

  /// Gathers the times and the labels of the leaves.
  void join(auto& domain) const {
    if constexpr (kind.in_time) {
      std::apply([&](const auto&... each) { (each.join(domain), ...); }, operands_);
      if constexpr (requires { rule_.join(domain); }) rule_.join(domain);
    }
  }
  auto domain() const {
    static_assert(kind.in_time, "this field does not depend on time");
    typename Timing::Domain result;
    join(result);
    return result;
  }

  /// Says which rows will be demanded. A rule may ask its operands for more.
  void prepare(auto& sweep, detail::RowRange rows) const {
    if constexpr (kind.in_time) {
      std::apply([&](const auto&... each) { this->prepare_with(sweep, rows, each...); }, operands_);
    }
  }

  void write(const detail::fields::Demand& demand) const {
    if constexpr (sequential) {
      std::apply(
          [&](const auto&... each) {
            this->rule_.write(demand, detail::fields::threaded(each)...);
          },
          operands_);
    } else {
      std::apply([&](const auto&... each) { this->rule_.write(demand, each...); }, operands_);
    }
  }

 private:
  using Timing = typename Layout::Timing;

  void prepare_with(auto& sweep, detail::RowRange rows, const Operands&... each) const {
    if constexpr (requires { rule_.prepare(sweep, rows, each...); }) {
      rows = rule_.prepare(sweep, rows, each...);
    }
    (each.prepare(sweep, rows), ...);
  }

  Rule rule_;
  std::tuple<Operands...> operands_;
};

namespace detail::fields {

template <class Stored>
struct Leaf {
  using FieldType = typename FieldOf<Stored>::Type;
  static constexpr Kind kind = kind_of<Stored>;
  std::shared_ptr<const Stored> field;

  Shape shape() const {
    if constexpr (kind.on_grid) {
      return {0, &field->grid()};
    } else {
      return {field->ell_max()};
    }
  }
  void join(auto& domain) const { domain.join(*field); }
  void write(const Demand& demand) const {
    const Index stride = kind.in_time ? column_count(kind.spin_weight, shape()) : 0;
    deposit(demand, {field->data().data() + demand.first * stride, stride, kind.spin_weight,
                     shape().ell_max});
  }
};

/// The container that holds a field like F.
template <class F>
using ContainerOf =
    typename TimingOf<F>::template Container<kind_of<F>.spin_weight, kind_of<F>.on_grid>;

template <SpinWeighted F>
auto as_expression(F&& field) {
  using Stored = std::remove_cvref_t<F>;
  if constexpr (is_expression<Stored>) {
    return Stored(std::forward<F>(field));
  } else if constexpr (Deferred<Stored>) {
    return field.as_expression();
  } else {
    return FieldExpression<ContainerOf<F>, Leaf<Stored>>({detail::hold(std::forward<F>(field))});
  }
}

template <class F>
using ExpressionOf = decltype(fields::as_expression(std::declval<F>()));

/// A node that depends on time if any operand does.
template <int SpinWeight, bool OnGrid, class Rule, class... Fs>
auto make_node(Rule rule, Fs&&... operands) {
  using Value = typename TimingOf<Fs...>::template Container<SpinWeight, OnGrid>;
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

/// The value of an expression: `Modes`, `TimeSeries`, `GridValues` or `GridSeries`. One field that
/// holds a `data | g` gives a `Waveform`.
template <SpinWeighted F>
auto evaluate(const F& field) {
  namespace fields = detail::fields;
  if constexpr (fields::kind_of<F>.in_time) {
    return fields::TimingOf<F>::result(fields::as_expression(field));
  } else {
    fields::ContainerOf<F> value = fields::as_expression(field);
    return value;
  }
}

}  // namespace bms
