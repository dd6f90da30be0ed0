// From fields to numbers. Each function gives one value, or for a time series a `Series` of them.
#pragma once

#include <Eigen/Core>
#include <utility>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/sphere/grid_values.hpp"

namespace bms {
namespace detail::fields {

// Each has a value for each row of the sweep.
std::vector<Complex> inner_products(Sweep& sweep, const Operand& a, const Operand& b);
std::vector<double> norms(Sweep& sweep, const Operand& field);
std::vector<Complex> values_at(Sweep& sweep, const Operand& field, const SpatialRotor& point);
std::vector<Complex> means(Sweep& sweep, const Operand& field);
std::vector<Eigen::Vector3cd> dipoles(Sweep& sweep, const Operand& field);
std::vector<Eigen::VectorXd> spectra(Sweep& sweep, const Operand& field);
std::vector<Complex> coefficients(Sweep& sweep, const Operand& field, int ell, int m);

/// Calls `function(sweep, operands...)`, which is one of those.
template <class Function, class... Fs>
auto reduced(Function function, const Fs&... operands) {
  if constexpr (TimingOf<Fs...>::in_time) {
    return TimingOf<Fs...>::reduced(function, fields::as_expression(operands)...);
  } else {
    Sweep sweep;
    auto values = function(sweep, Operand(fields::as_expression(operands))...);
    return std::move(values.front());
  }
}

/// Modes as they are, and grid values by their quadrature.
template <class F>
auto as_modes(const F& field, std::optional<int> ell_max = {}) {
  if constexpr (kind_of<F>.on_grid) {
    return to_modes(field, ell_max);
  } else {
    return fields::as_expression(field);
  }
}

}  // namespace detail::fields

/// The integral of conj(a) b over the sphere; for grid values, by the grid's quadrature.
template <SpinWeighted A, SpinWeighted B>
auto inner_product(const A& a, const B& b) {
  namespace fields = detail::fields;
  static_assert(fields::kind_of<A>.spin_weight == fields::kind_of<B>.spin_weight,
                "cannot take the inner product of fields of different spin weight");
  fields::common_representation<A, B>();
  return fields::reduced(fields::inner_products, a, b);
}

/// The square root of `inner_product(field, field)`.
template <SpinWeighted F>
auto norm(const F& field) {
  return detail::fields::reduced(detail::fields::norms, field);
}

/// The mean over the sphere, which is complex like the field.
template <SpinWeighted F>
auto mean(const F& field) {
  namespace fields = detail::fields;
  static_assert(fields::kind_of<F>.spin_weight == 0, "only a field of spin weight 0 has a mean");
  return fields::reduced(fields::means, fields::as_modes(field, 0));
}

/// The mean over the sphere of the field times the direction n: three complex numbers.
template <SpinWeighted F>
auto dipole(const F& field) {
  namespace fields = detail::fields;
  static_assert(fields::kind_of<F>.spin_weight == 0, "only a field of spin weight 0 has a dipole");
  return fields::reduced(fields::dipoles, fields::as_modes(field, 1));
}

/// The sum over m of the squared moduli of the modes, indexed by l from 0.
template <SpinWeighted F>
auto power_spectrum(const F& field) {
  return detail::fields::reduced(detail::fields::spectra, detail::fields::as_modes(field));
}

/// The mode (ell, m) of any field or expression. Throws if it has no such mode.
template <SpinWeighted F>
auto mode_of(const F& field, int ell, int m) {
  namespace fields = detail::fields;
  return fields::reduced(
      [=](fields::Sweep& sweep, const fields::Operand& operand) {
        return fields::coefficients(sweep, operand, ell, m);
      },
      fields::as_modes(field));
}

/// The value at a unit rotor, which gives both the point and the spin phase.
template <SpinWeighted F, class R>
auto evaluate(const F& field, const R& rotor) {
  namespace fields = detail::fields;
  static_assert(!fields::kind_of<F>.on_grid,
                "grid values are known only on their grid: convert them by to_modes");
  const SpatialRotor point = detail::checked_spatial_rotor(rotor);
  return fields::reduced(
      [&](fields::Sweep& sweep, const fields::Operand& operand) {
        return fields::values_at(sweep, operand, point);
      },
      field);
}

template <SpinWeighted F>
auto evaluate(const F& field, double theta, double phi) {
  return evaluate(field, spherical_rotor(theta, phi));
}

}  // namespace bms
