// How an expression that depends on time is evaluated: its operands agree on the times and the
// labels, each node is told which rows are wanted, and then the blocks are swept.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bms/sphere/field_blocks.hpp"
#include "bms/waveform/convention.hpp"
#include "bms/waveform/metadata.hpp"
#include "bms/waveform/series.hpp"

namespace bms {

template <int SpinWeight>
class TimeSeries;
template <int SpinWeight>
class GridSeries;
template <Field F>
class Waveform;

namespace detail::fields {

/// What the leaves of an expression say of its times and labels.
class Domain {
 public:
  /// A container. Throws unless it has the times of the others.
  template <class Stored>
  void join(const Stored& stored) {
    join_samples(stored.times());
    join_metadata(stored.metadata());
    if constexpr (requires { stored.convention(); }) {
      join_convention(stored.field(), stored.convention());
    }
  }
  void join_samples(std::span<const double> times);
  void join_metadata(const Metadata& metadata);
  void join_convention(const FieldInfo& field, Convention convention);

  /// A `Series`, which may have been cut from the times of the others.
  void join_series(std::span<const double> times);

  /// A leaf that can be computed at any time within `covered`, and prefers `times`.
  void join_deferred(std::vector<double> times, TimeRange covered);

  /// A node that needs the neighbours of each time.
  void join_calculus() { calculus_ = true; }

  /// Whether the expression can be computed at any times, without interpolating its result.
  bool takes_any_times() const { return samples_.empty() && series_.empty() && !calculus_; }

  /// The containers' times, or else the first series', or else the first deferred leaf's.
  std::span<const double> times() const;

  /// The rows of `times` at which every leaf has a value. Throws if there are none.
  RowRange rows_among(std::span<const double> times) const;
  std::vector<double> result_times() const;
  TimeRange covered() const { return covered_; }

  const Metadata& metadata() const { return metadata_; }

  /// Throws if a Weyl scalar meets a waveform in the other convention.
  std::optional<Convention> convention() const;

  /// The convention of a result that is this field and has `own`, or else no convention yet. Warns
  /// if that gives a Weyl scalar a convention that nothing has stated.
  Convention convention_for(const FieldInfo& field, std::optional<Convention> own = {}) const;

 private:
  std::span<const double> samples_;
  std::span<const double> series_;
  std::vector<double> preferred_;
  TimeRange covered_{-std::numeric_limits<double>::infinity(),
                     std::numeric_limits<double>::infinity()};
  bool calculus_ = false;
  Metadata metadata_;
  std::optional<Convention> convention_;
  bool mixed_ = false;
  bool has_weyl_scalar_ = false;
};

class TimeSweep : public Sweep {
 public:
  /// New times need a domain that `takes_any_times`.
  explicit TimeSweep(Domain joined, const TimeChoice& choice = {});
  TimeSweep(const TimeSweep&) = delete;
  TimeSweep& operator=(const TimeSweep&) = delete;

  std::vector<double> result_times() const;

  /// The result's labels, after the last block. Nodes may warn at this point.
  Metadata finish() const;

  Domain domain;
  int spline_degree;  ///< For the deferred leaves.
  std::vector<std::function<void(Metadata&)>> finishers;
};

/// The time of one sample of the result. Throws if there is none.
TimeRange sample_time(const Domain& domain, std::size_t index);

struct InTime {
  static constexpr bool in_time = true;
  using Domain = fields::Domain;

  template <int SpinWeight, bool OnGrid>
  using Container = std::conditional_t<OnGrid, GridSeries<SpinWeight>, TimeSeries<SpinWeight>>;

  template <class Value, class Expression>
  static Value value(const Expression& expression, const TimeChoice& choice = {}) {
    TimeSweep sweep(expression.domain(), choice);
    expression.prepare(sweep, sweep.rows);
    ComplexArray<2> table = tabulate(sweep, Operand(expression));
    Value result = [&] {
      if constexpr (Expression::kind.on_grid) {
        return Value(sweep.result_times(), *expression.shape().grid, std::move(table));
      } else {
        return Value(sweep.result_times(), std::move(table));
      }
    }();
    result.metadata() = sweep.finish();
    return result;
  }

  /// The same, in the type that `evaluate` gives.
  template <class Expression>
  static auto result(const Expression& expression, const TimeChoice& choice = {}) {
    using Value = Container<Expression::spin_weight, Expression::kind.on_grid>;
    if constexpr (Expression::deferred && Field<typename Expression::FieldType>) {
      return Waveform<typename Expression::FieldType>(value<Value>(expression, choice),
                                                      expression.convention().value());
    } else {
      return value<Value>(expression, choice);
    }
  }

  template <class Expression>
  static auto slice(const Expression& expression, std::integral auto index) {
    using Value = Container<Expression::spin_weight, Expression::kind.on_grid>;
    return value<Value>(expression, {sample_time(expression.domain(), to_size(index))}).slice(0);
  }

  template <class Function, class... Expressions>
  static auto reduced(Function function, const Expressions&... expressions) {
    Domain domain;
    (expressions.join(domain), ...);
    TimeSweep sweep(std::move(domain));
    (expressions.prepare(sweep, sweep.rows), ...);
    auto values = function(sweep, Operand(expressions)...);
    sweep.finish();
    return Series<typename decltype(values)::value_type>(sweep.result_times(), std::move(values));
  }
};

}  // namespace detail::fields
}  // namespace bms
