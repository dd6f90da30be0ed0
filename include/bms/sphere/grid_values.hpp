// A spin-weighted function as its values on a grid, and the ways between these and modes.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "bms/sphere/field_arithmetic.hpp"
#include "bms/sphere/grid.hpp"

namespace bms {
namespace detail::fields {

void write_synthesis(const Demand& demand, const Operand& field);
void write_analysis(const Demand& demand, const Operand& field, int ell_max);
void write_function(const Demand& demand, const Operand& field,
                    const std::function<void(std::span<Complex>)>& function);

/// `ell_max`, or by default the grid's. Throws if the grid does not resolve it.
int checked_analysis_limit(const Grid& grid, int spin_weight, std::optional<int> ell_max);

/// The position of a point among the values. Throws if there is no such point.
Index checked_point(const Grid& grid, int ring, int k);

struct Synthesize {
  std::shared_ptr<const Grid> grid;
  Shape shape(Shape /*operand*/) const { return {0, grid.get()}; }
  static void write(const Demand& demand, const auto& field) {
    write_synthesis(demand, Operand(field));
  }
};

struct Analyze {
  int spin_weight;
  std::optional<int> ell_max;
  Shape shape(Shape operand) const {
    return {checked_analysis_limit(*operand.grid, spin_weight, ell_max)};
  }
  void write(const Demand& demand, const auto& field) const {
    write_analysis(demand, Operand(field), shape(field.shape()).ell_max);
  }
};

}  // namespace detail::fields

/// The values at `grid.rotor(ring, k)`.
template <int SpinWeight>
class GridValues {
 public:
  using Layout = detail::fields::Layout<detail::fields::Timeless, SpinWeight, true>;
  static constexpr int spin_weight = SpinWeight;

  /// The zero function.
  explicit GridValues(Grid grid)
      : grid_(std::move(grid)),
        array_(ComplexArray<2>({detail::to_size(grid_.rings()), detail::to_size(grid_.ring_size())},
                               Complex{})) {}

  /// Samples `function(theta, phi)`.
  template <std::invocable<double, double> Function>
    requires(!xt::is_xexpression<Function>::value)
  GridValues(Grid grid, Function function) : GridValues(std::move(grid)) {
    Complex* value = array_.value.data();
    for (int ring = 0; ring < grid_.rings(); ++ring) {
      for (int k = 0; k < grid_.ring_size(); ++k)
        *value++ = function(grid_.theta(ring), grid_.phi(k));
    }
  }

  /// From xtensor numbers that broadcast to the shape (rings, ring_size).
  template <class E>
  GridValues(Grid grid, const xt::xexpression<E>& numbers) : GridValues(std::move(grid)) {
    const E& source = numbers.derived_cast();
    detail::clifford::require_broadcast({source.shape().begin(), source.shape().end()},
                                        {array_.value.shape()[0], array_.value.shape()[1]});
    const auto spread = xt::broadcast(source, array_.value.shape());
    std::transform(spread.template begin<xt::layout_type::row_major>(),
                   spread.template end<xt::layout_type::row_major>(), array_.value.data(),
                   [](const auto& number) { return detail::clifford::convert<Complex>(number); });
  }

  /// The same from an array of real or complex scalars of the algebra, or a formula for one.
  template <MultivectorArrayExpression E>
  GridValues(Grid grid, const E& scalars)
      : GridValues(std::move(grid), evaluate(scalars + 0)[basis::scalar]) {
    static_assert(detail::clifford::is_subset(E::blades, BladeSet::scalar),
                  "grid values are scalars: use scalar_product(a, b), or a component a[basis::t]");
  }

  const Grid& grid() const& { return grid_; }
  Grid grid() const&& { return grid_; }

  /// Throws if the grid has no such point.
  Complex& operator()(int ring, int k) { return array_.value.data()[index(ring, k)]; }
  const Complex& operator()(int ring, int k) const { return array_.value.data()[index(ring, k)]; }

  /// All values, ring after ring.
  std::span<Complex> data() & { return {array_.value.data(), array_.value.size()}; }
  std::span<const Complex> data() const& { return {array_.value.data(), array_.value.size()}; }
  auto data() const&& { return detail::OwningSpan<Complex>(data()); }

  /// The same, as an xtensor indexed by (ring, k). Its shape cannot be changed.
  auto array() & { return xt::view(array_.value, xt::all(), xt::all()); }
  const ComplexArray<2>& array() const& { return array_.value; }
  ComplexArray<2> array() const&& { return array_.value; }

 private:
  detail::Index index(int ring, int k) const {
    return detail::fields::checked_point(grid_, ring, k);
  }

  Grid grid_;
  detail::Anchored<ComplexArray<2>> array_;
};

/// The values of modes, or of a time series of them, on any grid.
template <SpinWeighted F>
auto on_grid(F&& field, Grid grid) {
  constexpr auto kind = detail::fields::kind_of<F>;
  static_assert(!kind.on_grid, "these are grid values already: go through to_modes to change grid");
  return detail::fields::make_node<kind.spin_weight, true>(
      detail::fields::Synthesize{std::make_shared<const Grid>(std::move(grid))},
      std::forward<F>(field));
}

/// The modes of grid values, by quadrature, up to `ell_max` or else the grid's. Whatever the
/// function has beyond the grid's resolution is aliased into them.
template <SpinWeighted F>
auto to_modes(F&& values, std::optional<int> ell_max = {}) {
  constexpr auto kind = detail::fields::kind_of<F>;
  static_assert(kind.on_grid, "these are modes already: use band_limit to change ell_max");
  return detail::fields::make_node<kind.spin_weight, false>(
      detail::fields::Analyze{kind.spin_weight, ell_max}, std::forward<F>(values));
}

}  // namespace bms
