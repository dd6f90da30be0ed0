#include "bms/sphere/field_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/sphere/grid.hpp"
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

void Domain::join(std::span<const double> other) {
  if (times.empty()) times = other;
  const bool same_memory = times.data() == other.data() && times.size() == other.size();
  if (same_memory || std::ranges::equal(times, other)) return;
  fail<InvalidArgument>("cannot combine series on different times (", times.size(), " from ",
                        times.front(), " to ", times.back(), ", and ", other.size(), " from ",
                        other.front(), " to ", other.back(), "); resample one at the other's");
}

void Domain::join(Convention other) {
  if (convention.value_or(other) != other) {
    fail<InvalidArgument>(
        "cannot combine waveforms in different conventions; convert one with in_convention");
  }
  convention = other;
}

void deposit_constant(const Demand& demand, Complex value) {
  Block constant({}, {0, demand.shape.grid}, 1);
  const double root_of_4pi = 2 / std::numbers::inv_sqrtpi;
  std::ranges::fill(constant.all(), demand.shape.grid ? value : value * root_of_4pi);
  deposit(demand, constant.source());
}

ComplexArray<2> tabulate(const Operand& field, std::span<const double> times) {
  const int spin = field.kind.spin_weight;
  if (!field.kind.on_grid) checked_ell_max(spin, field.shape.ell_max);
  const Index columns = column_count(spin, field.shape);
  auto table = ComplexArray<2>::from_shape({times.size(), to_size(columns)});
  Sweep sweep{times, {}};
  for (Index first = 0; first < std::ssize(times); first += block_rows) {
    const Index rows = std::min(block_rows, std::ssize(times) - first);
    field.write({table.data() + first * columns, spin, field.shape, first, rows, &sweep});
  }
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
    deposit(demand, Block(field, {ell_max}, demand.sweep, demand.first, demand.rows).source());
  }
}

}  // namespace bms::detail::fields
