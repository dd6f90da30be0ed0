#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/series_scaling.hpp"
#include "core/plain_product.hpp"
#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms {
namespace detail {
namespace {

template <class Number>
void write_scaled_by(const fields::Demand& demand, const fields::Operand& field,
                     const Number* factors) {
  const fields::Block block(field, demand);
  const Index columns = fields::column_count(demand.spin_weight, demand.shape);
  fields::Demand one = demand;
  one.rows = 1;
  fields::StoredRows source = block.source();
  for (Index row = 0; row < demand.rows; ++row, one.out += columns) {
    const Complex factor = factors[row];
    one.scale = plain_product(demand.scale, demand.conjugate ? std::conj(factor) : factor);
    source.data = block.row(row);
    fields::deposit(one, source);
  }
}

}  // namespace

void fields::write_scaled(const Demand& demand, const Operand& field, const double* factors) {
  write_scaled_by(demand, field, factors);
}

void fields::write_scaled(const Demand& demand, const Operand& field, const Complex* factors) {
  write_scaled_by(demand, field, factors);
}

Index checked_component(Index index, Index size) {
  if (index >= 0 && index < size) return index;
  fail<InvalidArgument>("there is no component ", index, " among ", size, "; the first is 0");
}

TimeSeries<0> table_for(const std::vector<double>& times, std::size_t numbers) {
  int ell_max = 0;
  while (to_size(2 * mode_count(0, ell_max)) < numbers) ++ell_max;
  return {times, ell_max};
}

void check_same_size(std::size_t found, std::size_t expected) {
  if (found != expected) fail<InvalidArgument>("the vectors of a series differ in their size");
}

TimeSeries<0> table_derivative(const TimeSeries<0>& table, int degree) {
  return dot(table, degree);
}

TimeSeries<0> table_integral(const TimeSeries<0>& table, int degree) {
  return integral(table, degree);
}

}  // namespace detail

Series<double> phase(const Series<Complex>& a) {
  constexpr double turn = 2 * std::numbers::pi;
  double before = 0;
  return pointwise(a, [&](Complex value) {
    if (value == 0.0) return before;
    const double principal = std::arg(value);
    return before = principal + turn * std::round((before - principal) / turn);
  });
}

double peak_time(const Series<double>& series) {
  const std::vector<double>& times = series.times();
  const auto bad = std::ranges::find_if(series, [](double x) { return !std::isfinite(x); });
  if (bad != series.end()) {
    detail::fail<InvalidArgument>("there is no peak: the value at time ",
                                  times[detail::to_size(bad - series.begin())], " is ", *bad);
  }
  const auto top = detail::to_size(std::ranges::max_element(series) - series.begin());
  if (top == 0 || top + 1 == series.size() || series.size() <= default_spline_degree) {
    return times[top];
  }

  const auto row = static_cast<detail::Index>(top);
  const detail::LocalSpline spline(times, row - 1, row + 2, default_spline_degree);
  std::vector<Complex> coefficients(series.begin() + spline.first(),
                                    series.begin() + spline.first() + spline.size());
  spline.basis().solve(coefficients.data(), coefficients.data(), 1);
  const auto rises = [&](double time) {
    Complex slope;
    spline.apply(spline.basis().stencil(time, 1), coefficients.data(), 1, &slope);
    return slope.real() > 0;
  };
  double low = times[rises(times[top]) ? top : top - 1];
  double high = times[rises(times[top]) ? top + 1 : top];
  for (int halving = 0; halving < 52; ++halving) {
    const double middle = (low + high) / 2;
    (rises(middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace bms
