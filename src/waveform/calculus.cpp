#include "bms/waveform/calculus.hpp"

#include <algorithm>
#include <cstring>

#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms::detail::fields {
namespace {

struct SplineState {
  RowRange extent;  // Where the operand has values.

  // For an integral: the rows that it produced last, from which its next block continues.
  Index first_sum = extent.begin;
  Buffer<Complex> sums{};
};

SplineState& add_state(Sweep& sweep, const Domain& operand, int degree, const void* owner) {
  const auto state = std::make_shared<SplineState>(SplineState{operand.rows_among(sweep.times)});
  check_spline(degree, to_size(state->extent.size()));
  sweep.states.emplace_back(owner, state);
  return *state;
}

RowRange with_margins(RowRange rows, RowRange extent, int degree) {
  return {std::max(extent.begin, rows.begin - spline_margin(degree)),
          std::min(extent.end, rows.end + spline_margin(degree))};
}

/// An operand's spline over some of its samples.
class OperandSpline {
 public:
  OperandSpline(const Operand& field, Shape shape, SweepPart part, RowRange extent, int degree)
      : times_(part.sweep->times.data()),
        spline_(extent.of(part.sweep->times), part.rows.begin - extent.begin,
                part.rows.end - extent.begin, degree),
        coefficients_(field, shape,
                      {part.sweep, with_margins(part.rows, extent, degree), part.thread}) {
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

/// Makes the state hold the integral at `part.rows`, the first of which it holds already.
void advance(SplineState& state, const Operand& field, Shape shape, SweepPart part, int degree) {
  const Index columns = column_count(field.kind.spin_weight, shape);
  std::memmove(state.sums.data(), state.sums.data() + (part.rows.begin - state.first_sum) * columns,
               to_size(columns) * sizeof(Complex));
  state.sums.resize(to_size(part.rows.size() * columns));
  state.first_sum = part.rows.begin;
  Complex* const sums = state.sums.data();
  for_each_block(part, field.sequential, [&](SweepPart block) {
    const OperandSpline spline(field, shape, block, state.extent, degree);
    for (Index row = std::max(block.rows.begin, part.rows.begin + 1); row < block.rows.end; ++row) {
      spline.integral_of_step_to(row, sums + (row - part.rows.begin) * columns);
    }
  });
  for (Index i = columns; i < part.rows.size() * columns; ++i) sums[i] += sums[i - columns];
}

}  // namespace

RowRange prepare_derivative(Sweep& sweep, RowRange rows, const Domain& operand, int degree,
                            const void* owner) {
  return with_margins(rows, add_state(sweep, operand, degree, owner).extent, degree);
}

RowRange prepare_integral(Sweep& sweep, RowRange rows, const Domain& operand, int degree,
                          const void* owner) {
  const RowRange extent = add_state(sweep, operand, degree, owner).extent;
  return with_margins({extent.begin, rows.end}, extent, degree);
}

void write_derivative(const Demand& demand, const Operand& field, int degree, const void* owner) {
  const Shape shape = needed_shape(field, demand);
  const auto& state = *static_cast<SplineState*>(demand.sweep->state_of(owner));
  const OperandSpline spline(field, shape, part_of(demand), state.extent, degree);
  const Index columns = column_count(field.kind.spin_weight, shape);
  write_computed(demand, field.kind, shape, [&](std::span<Complex> out) {
    for (Index row = 0; row < demand.rows; ++row) {
      spline.derivative_at(demand.first + row, out.data() + row * columns);
    }
  });
}

// Within a sweep, the blocks that this node is asked for may overlap, but they never start earlier
// than the one before. So the sum resumes from a row of the previous block.
void write_integral(const Demand& demand, const Operand& field, int degree, const void* owner) {
  const Shape shape = needed_shape(field, demand);
  const Index columns = column_count(field.kind.spin_weight, shape);
  auto& state = *static_cast<SplineState*>(demand.sweep->state_of(owner));
  if (state.sums.empty()) state.sums.assign(to_size(columns), Complex{});
  const auto last_held = [&] { return state.first_sum + std::ssize(state.sums) / columns - 1; };
  const auto advance_over = [&](Index begin, Index end) {
    advance(state, field, shape, {demand.sweep, {begin, end}, demand.thread}, degree);
  };
  while (last_held() + sequential_rows < demand.first) {
    advance_over(last_held(), last_held() + sequential_rows);
  }
  advance_over(std::min(demand.first, last_held()), demand.first + demand.rows);
  for_each_block(part_of(demand), false, [&](SweepPart part) {
    deposit(narrowed(demand, part),
            {state.sums.data() + (part.rows.begin - state.first_sum) * columns, columns,
             field.kind.spin_weight, shape.ell_max});
  });
}

}  // namespace bms::detail::fields
