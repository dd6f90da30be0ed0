// Derivatives and integrals in time: those of the spline through each mode or grid point.
#pragma once

#include <utility>

#include "bms/sphere/field_arithmetic.hpp"
#include "bms/waveform/time_series.hpp"

namespace bms {

/// The degree of the splines in time, wherever one may choose among 3, 5 and 7.
inline constexpr int default_spline_degree = 5;

namespace detail::fields {

void write_derivative(const Demand& demand, const Operand& field, int degree);

/// `owner` tells this integral from the others in the expression.
void write_integral(const Demand& demand, const Operand& field, int degree, const void* owner);

struct Differentiate : KeepsShape {
  int degree;
  void write(const Demand& demand, const auto& field) const {
    write_derivative(demand, Operand(field), degree);
  }
};

struct Integrate : KeepsShape {
  int degree;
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
