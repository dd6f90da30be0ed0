#include "bms/sphere/field_reductions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/sphere/grid.hpp"
#include "bms/sphere/harmonics.hpp"
#include "core/plain_product.hpp"
#include "sphere/expressions/scratch.hpp"

namespace bms::detail::fields {
namespace {

/// `reduce(modes)` for each row of the field, which is cut or padded to `shape`.
template <class Reduce>
auto reduce_rows(Sweep& sweep, const Operand& field, Shape shape, Reduce reduce) {
  std::vector<decltype(reduce(nullptr))> values(to_size(sweep.rows.size()));
  for_each_block({&sweep, sweep.rows}, field.sequential, [&](SweepPart part) {
    const Block block(field, shape, part);
    for (Index row = 0; row < part.rows.size(); ++row) {
      values[to_size(part.rows.begin - sweep.rows.begin + row)] = reduce(block.row(row));
    }
  });
  return values;
}

double squared_norm(const Complex* numbers, Index count) {
  return Eigen::Map<const Eigen::VectorXd>(reinterpret_cast<const double*>(numbers), 2 * count)
      .squaredNorm();
}

Complex conjugate_sum(const Complex* a, const Complex* b, Index count) {
  Complex sum;
  for (Index i = 0; i < count; ++i) sum += plain_product(std::conj(a[i]), b[i]);
  return sum;
}

/// The integral over the sphere, from `sum(first column, count)` of a quadratic form.
template <class Sum>
auto sphere_integral(int spin_weight, Shape shape, Sum sum) {
  if (!shape.grid) return sum(0, mode_count(spin_weight, shape.ell_max));
  decltype(sum(0, 0)) total{};
  const Index size = shape.grid->ring_size();
  for (int ring = 0; ring < shape.grid->rings(); ++ring) {
    total += shape.grid->weight(ring) * sum(ring * size, size);
  }
  return total;
}

constexpr double lowest_harmonic = std::numbers::inv_sqrtpi / 2;

}  // namespace

std::vector<Complex> inner_products(Sweep& sweep, const Operand& a, const Operand& b) {
  const Shape shape = a.kind.on_grid ? common_grid(a.shape, b.shape)
                                     : Shape{std::min(a.shape.ell_max, b.shape.ell_max)};
  std::vector<Complex> values(to_size(sweep.rows.size()));
  for_each_block({&sweep, sweep.rows}, a.sequential || b.sequential, [&](SweepPart part) {
    const Block left(a, shape, part);
    const Block right(b, shape, part);
    for (Index row = 0; row < part.rows.size(); ++row) {
      values[to_size(part.rows.begin - sweep.rows.begin + row)] =
          sphere_integral(a.kind.spin_weight, shape, [&](Index first, Index count) {
            return conjugate_sum(left.row(row) + first, right.row(row) + first, count);
          });
    }
  });
  return values;
}

std::vector<double> norms(Sweep& sweep, const Operand& field) {
  return reduce_rows(sweep, field, field.shape, [&](const Complex* row) {
    return std::sqrt(sphere_integral(
        field.kind.spin_weight, field.shape,
        [&](Index first, Index count) { return squared_norm(row + first, count); }));
  });
}

std::vector<Complex> values_at(Sweep& sweep, const Operand& field, const SpatialRotor& point) {
  std::vector<Complex> conjugates = Harmonics(field.kind.spin_weight, field.shape.ell_max)(point);
  for (Complex& harmonic : conjugates) harmonic = std::conj(harmonic);
  return reduce_rows(sweep, field, field.shape, [&](const Complex* modes) {
    return conjugate_sum(conjugates.data(), modes, std::ssize(conjugates));
  });
}

std::vector<Complex> means(Sweep& sweep, const Operand& field) {
  return reduce_rows(sweep, field, {0}, [](const Complex* f) { return lowest_harmonic * *f; });
}

std::vector<Eigen::Vector3cd> dipoles(Sweep& sweep, const Operand& field) {
  const double unit = lowest_harmonic / std::sqrt(6.0);
  return reduce_rows(sweep, field, {1}, [&](const Complex* f) {
    return Eigen::Vector3cd(unit * (f[1] - f[3]), Complex(0, -unit) * (f[1] + f[3]),
                            unit * std::numbers::sqrt2 * f[2]);
  });
}

std::vector<Eigen::VectorXd> spectra(Sweep& sweep, const Operand& field) {
  const int spin = field.kind.spin_weight;
  return reduce_rows(sweep, field, field.shape, [&](const Complex* modes) {
    Eigen::VectorXd powers = Eigen::VectorXd::Zero(field.shape.ell_max + 1);
    for (int ell = lowest_ell(spin); ell <= field.shape.ell_max; ++ell) {
      powers[ell] = squared_norm(modes + mode_index(spin, ell, -ell), 2 * Index{ell} + 1);
    }
    return powers;
  });
}

std::vector<Complex> coefficients(Sweep& sweep, const Operand& field, int ell, int m) {
  const Index column = checked_mode_index(field.kind.spin_weight, field.shape.ell_max, ell, m);
  return reduce_rows(sweep, field, {ell}, [&](const Complex* modes) { return modes[column]; });
}

}  // namespace bms::detail::fields
