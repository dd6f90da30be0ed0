#include "bms/sphere/field_reductions.hpp"

#include <algorithm>
#include <cmath>

#include "bms/sphere/grid.hpp"
#include "bms/sphere/harmonics.hpp"
#include "core/plain_product.hpp"
#include "sphere/expressions/scratch.hpp"

namespace bms::detail::fields {
namespace {

/// One number for each time, or just one without times. `reduce(sweep, first, out)` fills a block.
template <class Number, class Reduce>
std::vector<Number> reduce_blocks(std::span<const double> times, Reduce reduce) {
  std::vector<Number> numbers(std::max<std::size_t>(times.size(), 1));
  Sweep sweep{times, {}};
  for (Index first = 0; first < std::ssize(numbers); first += block_rows) {
    const Index rows = std::min(block_rows, std::ssize(numbers) - first);
    reduce(&sweep, first, rows, numbers.data() + first);
  }
  return numbers;
}

Complex conjugate_sum(const Complex* a, const Complex* b, Index count) {
  Complex sum;
  for (Index i = 0; i < count; ++i) sum += plain_product(std::conj(a[i]), b[i]);
  return sum;
}

Complex sphere_integral(const Block& a, const Block& b, Index row, const Grid* grid) {
  if (!grid) return conjugate_sum(a.row(row), b.row(row), a.columns());
  Complex sum;
  const Index size = grid->ring_size();
  for (int ring = 0; ring < grid->rings(); ++ring) {
    sum += grid->weight(ring) *
           conjugate_sum(a.row(row) + ring * size, b.row(row) + ring * size, size);
  }
  return sum;
}

}  // namespace

std::vector<Complex> inner_products(const Operand& a, const Operand& b,
                                    std::span<const double> times) {
  const Shape shape = a.kind.on_grid ? common_grid(a.shape, b.shape)
                                     : Shape{std::min(a.shape.ell_max, b.shape.ell_max)};
  return reduce_blocks<Complex>(times, [&](Sweep* sweep, Index first, Index rows, Complex* out) {
    const Block left(a, shape, sweep, first, rows);
    const Block right(b, shape, sweep, first, rows);
    for (Index row = 0; row < rows; ++row) out[row] = sphere_integral(left, right, row, shape.grid);
  });
}

std::vector<double> norms(const Operand& field, std::span<const double> times) {
  return reduce_blocks<double>(times, [&](Sweep* sweep, Index first, Index rows, double* out) {
    const Block block(field, field.shape, sweep, first, rows);
    for (Index row = 0; row < rows; ++row) {
      out[row] = std::sqrt(sphere_integral(block, block, row, field.shape.grid).real());
    }
  });
}

std::vector<Complex> values_at(const Operand& field, const SpatialRotor& point,
                               std::span<const double> times) {
  std::vector<Complex> conjugates = Harmonics(field.kind.spin_weight, field.shape.ell_max)(point);
  for (Complex& harmonic : conjugates) harmonic = std::conj(harmonic);
  return reduce_blocks<Complex>(times, [&](Sweep* sweep, Index first, Index rows, Complex* out) {
    const Block block(field, field.shape, sweep, first, rows);
    for (Index row = 0; row < rows; ++row) {
      out[row] = conjugate_sum(conjugates.data(), block.row(row), block.columns());
    }
  });
}

}  // namespace bms::detail::fields
