// From fields to numbers: inner products, norms and values at a point.
// Each gives one number, or for a time series a std::vector with one for each time.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/sphere/field_arithmetic.hpp"

namespace bms {
namespace detail::fields {

std::vector<Complex> inner_products(const Operand& a, const Operand& b,
                                    std::span<const double> times);
std::vector<double> norms(const Operand& field, std::span<const double> times);
std::vector<Complex> values_at(const Operand& field, const SpatialRotor& point,
                               std::span<const double> times);

template <bool InTime, class T>
auto one_or_all(std::vector<T> numbers) {
  if constexpr (InTime) {
    return numbers;
  } else {
    return numbers.front();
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
  const auto left = fields::as_expression(a);
  const auto right = fields::as_expression(b);
  fields::Domain domain = left.domain();
  right.join(domain);
  return fields::one_or_all<(fields::kind_of<A>.in_time || fields::kind_of<B>.in_time)>(
      fields::inner_products(fields::Operand(left), fields::Operand(right), domain.times));
}

/// The square root of `inner_product(field, field)`.
template <SpinWeighted F>
auto norm(const F& field) {
  namespace fields = detail::fields;
  const auto expression = fields::as_expression(field);
  return fields::one_or_all<fields::kind_of<F>.in_time>(
      fields::norms(fields::Operand(expression), expression.domain().times));
}

/// The value at a unit rotor, which gives both the point and the spin phase.
template <SpinWeighted F, class R>
auto evaluate(const F& field, const R& rotor) {
  namespace fields = detail::fields;
  static_assert(!fields::kind_of<F>.on_grid,
                "grid values are known only on their grid: convert them by to_modes");
  const auto expression = fields::as_expression(field);
  return fields::one_or_all<fields::kind_of<F>.in_time>(
      fields::values_at(fields::Operand(expression), detail::checked_spatial_rotor(rotor),
                        expression.domain().times));
}

template <SpinWeighted F>
auto evaluate(const F& field, double theta, double phi) {
  return evaluate(field, spherical_rotor(theta, phi));
}

}  // namespace bms
