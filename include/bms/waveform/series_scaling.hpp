// A series of numbers as a factor of a field: `h / norm(h)`, or `wave * unit_mode<-2>(2, 2)`.
#pragma once

#include <memory>
#include <utility>

#include "bms/sphere/field_arithmetic.hpp"
#include "bms/waveform/grid_series.hpp"
#include "bms/waveform/series_arithmetic.hpp"
#include "bms/waveform/time_series.hpp"

namespace bms {
namespace detail::fields {

/// `factors[i]` belongs to row i of the demand.
void write_scaled(const Demand& demand, const Operand& field, const double* factors);
void write_scaled(const Demand& demand, const Operand& field, const Complex* factors);

template <class T>
struct ScaleInTime : KeepsShape {
  static constexpr bool keeps_field = true;
  std::shared_ptr<const Series<T>> factors;

  void join(Domain& domain) const { domain.join_series(factors->times()); }
  RowRange prepare(TimeSweep& sweep, RowRange rows, const auto& /*field*/) const {
    shared_rows(sweep.times, factors->times());
    return rows;
  }
  void write(const Demand& demand, const auto& field) const {
    const Index first = row_at(factors->times(), demand.sweep->times[to_size(demand.first)]);
    write_scaled(demand, Operand(field), factors->data() + first);
  }
};

template <class S>
concept NumberSeries = std::same_as<std::remove_cvref_t<S>, Series<double>> ||
                       std::same_as<std::remove_cvref_t<S>, Series<Complex>>;

}  // namespace detail::fields

template <SpinWeighted F, detail::fields::NumberSeries S>
auto operator*(F&& field, S&& factors) {
  namespace fields = detail::fields;
  constexpr auto kind = fields::kind_of<F>;
  using Rule = fields::ScaleInTime<typename std::remove_cvref_t<S>::value_type>;
  using Value = fields::InTime::Container<kind.spin_weight, kind.on_grid>;
  return FieldExpression<Value, Rule, fields::ExpressionOf<F>>(
      Rule{{}, detail::hold(std::forward<S>(factors))},
      fields::as_expression(std::forward<F>(field)));
}

template <detail::fields::NumberSeries S, SpinWeighted F>
auto operator*(S&& factors, F&& field) {
  return std::forward<F>(field) * std::forward<S>(factors);
}

template <SpinWeighted F, detail::fields::NumberSeries S>
auto operator/(F&& field, S&& divisors) {
  return std::forward<F>(field) * (1.0 / divisors);
}

// In a sum, a series counts as a field of spin weight 0 that is constant on the sphere.

template <SpinWeighted F, detail::fields::NumberSeries S>
auto operator+(F&& field, S&& series) {
  return std::forward<F>(field) + detail::fields::constant_for<F>(1.0) * std::forward<S>(series);
}

template <detail::fields::NumberSeries S, SpinWeighted F>
auto operator+(S&& series, F&& field) {
  return std::forward<F>(field) + std::forward<S>(series);
}

template <SpinWeighted F, detail::fields::NumberSeries S>
auto operator-(F&& field, S&& series) {
  return std::forward<F>(field) + -series;
}

template <detail::fields::NumberSeries S, SpinWeighted F>
auto operator-(S&& series, F&& field) {
  return -std::forward<F>(field) + std::forward<S>(series);
}

}  // namespace bms
