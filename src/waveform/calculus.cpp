#include "bms/waveform/calculus.hpp"

#include <algorithm>

#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms::detail::fields {
namespace {

/// An operand's spline over some of its samples.
class OperandSpline {
 public:
  OperandSpline(const Operand& field, Shape shape, Sweep* sweep, Index begin, Index end, int degree)
      : times_(sweep->times.data()),
        spline_(sweep->times, begin, end, degree),
        coefficients_(field, shape, sweep, spline_.first(), spline_.size()) {
    spline_.basis().solve(coefficients_.row(0), coefficients_.row(0), coefficients_.columns());
  }

  void derivative_at(Index time, Complex* out) const {
    apply(spline_.basis().stencil(times_[time], 1), out);
  }
  void integral_of_step_to(Index time, Complex* out) const {
    apply(spline_.integral_stencil(times_[time - 1], times_[time]), out);
  }

 private:
  void apply(const SplineBasis::Stencil& stencil, Complex* out) const {
    spline_.apply(stencil, coefficients_.row(0), coefficients_.columns(), out);
  }

  const double* times_;
  LocalSpline spline_;
  Block coefficients_;
};

Carry& carry_of(Sweep& sweep, const void* owner, Index columns) {
  const auto found = std::ranges::find(sweep.carries, owner, &Carry::owner);
  if (found != sweep.carries.end()) return *found;
  return sweep.carries.emplace_back(Carry{owner, 0, Buffer<Complex>(to_size(columns), Complex{})});
}

}  // namespace

void write_derivative(const Demand& demand, const Operand& field, int degree) {
  const Shape shape = needed_shape(field, demand);
  const OperandSpline spline(field, shape, demand.sweep, demand.first, demand.first + demand.rows,
                             degree);
  Block result(field.kind, shape, demand.rows);
  for (Index row = 0; row < demand.rows; ++row) {
    spline.derivative_at(demand.first + row, result.row(row));
  }
  deposit(demand, result.source());
}

// Within a sweep, the blocks that a node is asked for may overlap, but they never start earlier
// than the one before. So the sum resumes from a row of the previous block.
void write_integral(const Demand& demand, const Operand& field, int degree, const void* owner) {
  const Shape shape = needed_shape(field, demand);
  const Index columns = column_count(field.kind.spin_weight, shape);
  const Carry& before = carry_of(*demand.sweep, owner, columns);
  const Index begin = std::min(demand.first, before.first + std::ssize(before.rows) / columns - 1);
  const Index end = demand.first + demand.rows;

  Block sums(field.kind, shape, end - begin);
  std::copy_n(before.rows.data() + (begin - before.first) * columns, columns, sums.row(0));
  const OperandSpline spline(field, shape, demand.sweep, begin, end, degree);
  for (Index row = 1; row < end - begin; ++row) {
    Complex* sum = sums.row(row);
    spline.integral_of_step_to(begin + row, sum);
    for (Index i = 0; i < columns; ++i) sum[i] += sum[i - columns];
  }

  // An integral inside the operand may have moved the carries.
  Carry& after = carry_of(*demand.sweep, owner, columns);
  after.first = begin;
  after.rows.assign(sums.all().begin(), sums.all().end());
  StoredRows source = sums.source();
  source.data = sums.row(demand.first - begin);
  deposit(demand, source);
}

}  // namespace bms::detail::fields
