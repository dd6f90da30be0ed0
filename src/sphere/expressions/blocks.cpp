#include "bms/sphere/field_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/sphere/grid.hpp"
#include "core/parallel.hpp"
#include "sphere/expressions/scratch.hpp"

namespace bms::detail::fields {

Index column_count(int spin_weight, Shape shape) {
  return shape.grid ? shape.grid->size() : mode_count(spin_weight, shape.ell_max);
}

Shape common_grid(Shape a, Shape b) {
  if (a.grid && b.grid && a.grid != b.grid && *a.grid != *b.grid) {
    fail<InvalidArgument>("cannot combine values on different grids (", a.grid->rings(), " x ",
                          a.grid->ring_size(), " and ", b.grid->rings(), " x ", b.grid->ring_size(),
                          "); put both on one grid");
  }
  return a.grid ? a : b;
}

void* Sweep::state_of(const void* owner) const {
  return std::ranges::find(states, owner, &decltype(states)::value_type::first)->second.get();
}

void for_each_block(SweepPart part, bool sequential, const std::function<void(SweepPart)>& body) {
  const RowRange rows = part.rows;
  if (sequential) {
    for (Index first = rows.begin; first < rows.end; first += sequential_rows) {
      body({part.sweep, {first, std::min(first + sequential_rows, rows.end)}});
    }
    return;
  }
  // A spline's margins must not become blocks of their own.
  constexpr Index sliver = 64;
  if (part.thread >= 0 || rows.size() < 2 * sliver) return body(part);
  std::vector<Index> cuts{rows.begin};
  const auto cut_at = [&](Index row) {
    if (row >= rows.begin + sliver && row <= rows.end - sliver) cuts.push_back(row);
  };
  if (part.sweep->cuts.empty()) {
    for (Index row = rows.begin; row < rows.end; row += block_rows) cut_at(row);
  } else {
    std::ranges::for_each(part.sweep->cuts, cut_at);
  }
  cuts.push_back(rows.end);
  parallel_for(std::ssize(cuts) - 1, 0, [&](Index block, int thread) {
    body({part.sweep, {cuts[to_size(block)], cuts[to_size(block + 1)]}, thread});
  });
}

Demand narrowed(Demand demand, SweepPart part) {
  demand.out += (part.rows.begin - demand.first) * column_count(demand.spin_weight, demand.shape);
  demand.first = part.rows.begin;
  demand.rows = part.rows.size();
  demand.thread = part.thread;
  return demand;
}

void write_in_blocks(const Demand& demand, const Operand& field) {
  for_each_block(part_of(demand), field.sequential,
                 [&](SweepPart part) { field.write(narrowed(demand, part)); });
}

void deposit_constant(const Demand& demand, Complex value) {
  Block constant({}, {0, demand.shape.grid}, 1);
  const double root_of_4pi = 2 / std::numbers::inv_sqrtpi;
  std::ranges::fill(constant.all(), demand.shape.grid ? value : value * root_of_4pi);
  deposit(demand, constant.source());
}

ComplexArray<2> tabulate(Sweep& sweep, const Operand& field) {
  const int spin = field.kind.spin_weight;
  if (!field.kind.on_grid) checked_ell_max(spin, field.shape.ell_max);
  auto table = ComplexArray<2>::from_shape(
      {to_size(sweep.rows.size()), to_size(column_count(spin, field.shape))});
  write_in_blocks({table.data(), spin, field.shape, sweep.rows.begin, sweep.rows.size(), &sweep},
                  field);
  return table;
}

void write_real_part(const Demand& demand, const Operand& field) {
  const Block block(field, demand);
  Demand half = demand;
  half.scale = 0.5 * demand.scale;
  half.conjugate = false;
  deposit(half, block.source());
  half.conjugate = half.add = true;
  deposit(half, block.source());
}

void write_band(const Demand& demand, const Operand& field, int ell_max) {
  if (demand.shape.ell_max <= ell_max) {
    field.write(demand);
  } else {
    deposit(demand, Block(field, {ell_max}, part_of(demand)).source());
  }
}

}  // namespace bms::detail::fields
