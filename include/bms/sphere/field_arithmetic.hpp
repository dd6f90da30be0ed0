// Sums, multiples, conjugates and products of spin-weighted fields.
#pragma once

#include <algorithm>
#include <utility>

#include "bms/sphere/field_expression.hpp"

namespace bms {
namespace detail::fields {

struct Constant {
  Complex value;
  static Shape shape() { return {}; }
  void write(const Demand& demand) const { deposit_constant(demand, value); }
};

/// A number as a field that can be added to F.
template <class F>
auto constant_for(Complex value) {
  return FieldExpression<Timeless::Container<0, kind_of<F>.on_grid>, Constant>({value});
}

struct Add {
  static constexpr bool keeps_field = true;
  static Shape shape(Shape a, Shape b) {
    return a.grid || b.grid ? common_grid(a, b) : Shape{std::max(a.ell_max, b.ell_max)};
  }
  static void write(Demand demand, const auto& a, const auto& b) {
    a.write(demand);
    demand.add = true;
    b.write(demand);
  }
};

struct Scale : KeepsShape {
  static constexpr bool keeps_field = true;
  Complex factor;
  void write(Demand demand, const auto& field) const {
    demand.scale *= demand.conjugate ? std::conj(factor) : factor;
    field.write(demand);
  }
};

struct Conjugate : KeepsShape {
  static void write(Demand demand, const auto& field) {
    demand.conjugate = !demand.conjugate;
    field.write(demand);
  }
};

struct RealPart : KeepsShape {
  static void write(const Demand& demand, const auto& field) {
    write_real_part(demand, Operand(field));
  }
};

struct Band {
  static constexpr bool keeps_field = true;
  int ell_max;
  Shape shape(Shape /*operand*/) const { return {ell_max}; }
  void write(const Demand& demand, const auto& field) const {
    write_band(demand, Operand(field), ell_max);
  }
};

struct Multiply {
  static Shape shape(Shape a, Shape b) {
    return a.grid || b.grid ? common_grid(a, b) : Shape{a.ell_max + b.ell_max};
  }
  static void write(const Demand& demand, const auto& a, const auto& b) {
    write_product(demand, Operand(a), Operand(b));
  }
};

template <class A, class B>
constexpr bool common_representation() {
  static_assert(kind_of<A>.on_grid == kind_of<B>.on_grid,
                "cannot combine modes with grid values: convert one by on_grid or to_modes");
  return kind_of<A>.on_grid;
}

/// Two fields, or a field and a number in either order.
template <class A, class B>
concept Arguments =
    (SpinWeighted<A> && (SpinWeighted<B> || Number<B>)) || (Number<A> && SpinWeighted<B>);

}  // namespace detail::fields

/// Modes add up to the larger `ell_max`. A number counts as a constant field of spin weight 0.
template <class A, class B>
  requires detail::fields::Arguments<A, B>
auto operator+(A&& a, B&& b) {
  namespace fields = detail::fields;
  if constexpr (fields::Number<A>) {
    return std::forward<B>(b) + a;
  } else if constexpr (fields::Number<B>) {
    return std::forward<A>(a) + fields::constant_for<A>(fields::to_complex(b));
  } else {
    static_assert(fields::kind_of<A>.spin_weight == fields::kind_of<B>.spin_weight,
                  "cannot add fields of different spin weight");
    return fields::make_node<fields::kind_of<A>.spin_weight, fields::common_representation<A, B>()>(
        fields::Add{}, std::forward<A>(a), std::forward<B>(b));
  }
}

/// Spin weights add. The product of modes is exact: its `ell_max` is the sum of the two.
template <class A, class B>
  requires detail::fields::Arguments<A, B>
auto operator*(A&& a, B&& b) {
  namespace fields = detail::fields;
  if constexpr (fields::Number<A>) {
    return std::forward<B>(b) * a;
  } else if constexpr (fields::Number<B>) {
    return fields::make_like(fields::Scale{{}, fields::to_complex(b)}, std::forward<A>(a));
  } else {
    return fields::make_node<fields::kind_of<A>.spin_weight + fields::kind_of<B>.spin_weight,
                             fields::common_representation<A, B>()>(
        fields::Multiply{}, std::forward<A>(a), std::forward<B>(b));
  }
}

template <SpinWeighted F>
auto operator-(F&& field) {
  return std::forward<F>(field) * -1.0;
}

template <class A, class B>
  requires detail::fields::Arguments<A, B>
auto operator-(A&& a, B&& b) {
  if constexpr (detail::fields::Number<B>) {
    return std::forward<A>(a) + -detail::fields::to_complex(b);
  } else {
    return std::forward<A>(a) + -std::forward<B>(b);
  }
}

template <SpinWeighted F, detail::fields::Number N>
auto operator/(F&& field, N number) {
  return std::forward<F>(field) * (1.0 / detail::fields::to_complex(number));
}

/// The complex conjugate of the function, which has the opposite spin weight.
template <SpinWeighted F>
auto conj(F&& field) {
  constexpr auto kind = detail::fields::kind_of<F>;
  return detail::fields::make_node<-kind.spin_weight, kind.on_grid>(detail::fields::Conjugate{},
                                                                    std::forward<F>(field));
}

/// The real part of the function (not of its modes).
template <SpinWeighted F>
auto real(F&& field) {
  static_assert(detail::fields::kind_of<F>.spin_weight == 0,
                "only a field of spin weight 0 has real and imaginary parts");
  return detail::fields::make_like(detail::fields::RealPart{}, std::forward<F>(field));
}

template <SpinWeighted F>
auto imag(F&& field) {
  return real(std::forward<F>(field) * Complex(0.0, -1.0));
}

/// The modes up to `ell_max`, cut or padded with zeros. Only these are computed: a product inside
/// uses the smallest grid on which they are free of aliasing.
template <SpinWeighted F>
auto band_limit(F&& field, int ell_max) {
  constexpr auto kind = detail::fields::kind_of<F>;
  static_assert(!kind.on_grid, "grid values have no band limit: use to_modes(values, ell_max)");
  return detail::fields::make_like(
      detail::fields::Band{detail::checked_ell_max(kind.spin_weight, ell_max)},
      std::forward<F>(field));
}

// The value is computed before it is assigned, so the field may appear on both sides.

template <SpinWeighted F, class B>
  requires requires(F& field, const B& other) { field + other; }
F& operator+=(F& field, const B& other) {
  return field = field + other;
}

template <SpinWeighted F, class B>
  requires requires(F& field, const B& other) { field - other; }
F& operator-=(F& field, const B& other) {
  return field = field - other;
}

template <SpinWeighted F, class B>
  requires requires(F& field, const B& other) { field* other; }
F& operator*=(F& field, const B& other) {
  return field = field * other;
}

template <SpinWeighted F, class B>
  requires requires(F& field, const B& other) { field / other; }
F& operator/=(F& field, const B& other) {
  return field = field / other;
}

}  // namespace bms
