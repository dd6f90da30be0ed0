// Derivatives and integrals in time: those of the spline through each mode or grid point.
#pragma once

#include <utility>

#include "bms/sphere/field_arithmetic.hpp"
#include "bms/waveform/time_series.hpp"

namespace bms {

namespace detail::fields {

// `owner` tells a node from the others in the expression. A spline runs through all times at which
// its operand has values, and each `prepare` returns the rows of it that will be needed.

RowRange prepare_derivative(Sweep& sweep, RowRange rows, const Domain& operand, int degree,
                            const void* owner);
RowRange prepare_integral(Sweep& sweep, RowRange rows, const Domain& operand, int degree,
                          const void* owner);
void write_derivative(const Demand& demand, const Operand& field, int degree, const void* owner);
void write_integral(const Demand& demand, const Operand& field, int degree, const void* owner);

struct Differentiate : KeepsShape {
  int degree;
  static void join(Domain& domain) { domain.join_calculus(); }
  RowRange prepare(Sweep& sweep, RowRange rows, const auto& field) const {
    return prepare_derivative(sweep, rows, field.domain(), degree, &degree);
  }
  void write(const Demand& demand, const auto& field) const {
    write_derivative(demand, Operand(field), degree, &degree);
  }
};

struct Integrate : KeepsShape {
  static constexpr bool sequential = true;
  int degree;
  static void join(Domain& domain) { domain.join_calculus(); }
  RowRange prepare(Sweep& sweep, RowRange rows, const auto& field) const {
    return prepare_integral(sweep, rows, field.domain(), degree, &degree);
  }
  void write(const Demand& demand, const auto& field) const {
    write_integral(demand, Operand(field), degree, &degree);
  }
};

}  // namespace detail::fields

/// The derivative with respect to time.
template <SpinWeighted F>
auto dot(F&& series, int spline_degree = default_spline_degree) {
  static_assert(detail::fields::kind_of<F>.in_time, "only a time series has a time derivative");
  return detail::fields::make_like(detail::fields::Differentiate{{}, spline_degree},
                                   std::forward<F>(series));
}

/// The integral from the first time to each time.
template <SpinWeighted F>
auto integral(F&& series, int spline_degree = default_spline_degree) {
  static_assert(detail::fields::kind_of<F>.in_time, "only a time series has a time integral");
  return detail::fields::make_like(detail::fields::Integrate{{}, spline_degree},
                                   std::forward<F>(series));
}

}  // namespace bms
