// The operators eth and ethbar, and their algebra. On modes (eq:eth_modes),
//   eth sYlm = sqrt((l - s)(l + s + 1) / 2) (s+1)Ylm,
//   ethbar sYlm = -sqrt((l + s)(l - s + 1) / 2) (s-1)Ylm,
// so whatever is built from them shifts the spin weight and multiplies each l by one factor.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <type_traits>
#include <utility>

#include "bms/sphere/field_arithmetic.hpp"

namespace bms {
namespace detail::ladder {

/// A product of eth (+1) and ethbar (-1), in the order in which they act. One root serves them all.
template <int... Directions>
struct Steps {
  static constexpr int shift = (Directions + ...);
  static double factor(int spin_weight, int ell) {
    double square = 1;
    const auto step = [&](int direction) {
      const int s = direction * spin_weight;
      square *= 0.5 * std::max(0, (ell - s) * (ell + s + 1));
      spin_weight += direction;
    };
    (step(Directions), ...);
    return (Directions * ...) * std::sqrt(square);
  }
};

template <class Number>
struct Multiple {
  static constexpr int shift = 0;
  Number value;
  Number factor(int /*spin_weight*/, int /*ell*/) const { return value; }
};

template <class Outer, class Inner>
struct Composition {
  static constexpr int shift = Outer::shift + Inner::shift;
  Outer outer;
  Inner inner;
  auto factor(int spin_weight, int ell) const {
    return outer.factor(spin_weight + Inner::shift, ell) * inner.factor(spin_weight, ell);
  }
};

template <class Outer, class Inner>
constexpr Composition<Outer, Inner> compose(Outer outer, Inner inner) {
  return {outer, inner};
}

template <int... Outer, int... Inner>
constexpr Steps<Inner..., Outer...> compose(Steps<Outer...> /*outer*/, Steps<Inner...> /*inner*/) {
  return {};
}

template <class A, class B>
struct Sum {
  static constexpr int shift = A::shift;
  A a;
  B b;
  /// Terms that cancel to rounding give exactly zero, so that an inverse sees the kernel.
  auto factor(int spin_weight, int ell) const {
    constexpr double rounding = 16 * std::numeric_limits<double>::epsilon();
    const auto first = a.factor(spin_weight, ell);
    const auto sum = first + b.factor(spin_weight, ell);
    return std::abs(sum) < rounding * std::abs(first) ? decltype(sum){} : sum;
  }
};

template <class A>
struct Inverse {
  static constexpr int shift = -A::shift;
  A a;
  auto factor(int spin_weight, int ell) const {
    const auto forward = a.factor(spin_weight + shift, ell);
    return forward == 0.0 ? forward : 1.0 / forward;
  }
};

using FactorTable = std::array<fields::Factor, ell_limit + 1>;

/// A product of steps holds no numbers, so its factors are computed once for all uses.
template <int SpinWeight, class Rule>
const FactorTable& table_of() {
  static const FactorTable table = [] {
    FactorTable all{};
    for (int ell = 0; ell <= ell_limit; ++ell)
      all[to_size(ell)].real = Rule::factor(SpinWeight, ell);
    return all;
  }();
  return table;
}

template <int SpinWeight, class Rule>
auto factor_of(const Rule& rule, int ell) {
  return rule.factor(SpinWeight, ell);
}
template <int SpinWeight, int... Directions>
double factor_of(const Steps<Directions...>& /*rule*/, int ell) {
  return table_of<SpinWeight, Steps<Directions...>>()[to_size(ell)].real;
}
template <int SpinWeight, class Outer, class Inner>
auto factor_of(const Composition<Outer, Inner>& rule, int ell) {
  return factor_of<SpinWeight + Inner::shift>(rule.outer, ell) *
         factor_of<SpinWeight>(rule.inner, ell);
}

/// The node that applies an operator to a field.
template <class Rule>
struct Apply : fields::KeepsShape {
  Rule rule;

  template <class Expression>
  void write(fields::Demand demand, const Expression& field) const {
    // The modes of conj(f) carry the sign (-1)^s, and the operator changes s.
    if (Rule::shift % 2 != 0 && demand.conjugate) demand.scale = -demand.scale;
    if constexpr (std::is_empty_v<Rule>) {
      if (!demand.factors) {
        demand.factors = table_of<Expression::spin_weight, Rule>().data();
        return field.write(demand);
      }
    }
    FactorTable factors;
    for (int ell = lowest_ell(demand.spin_weight); ell <= demand.shape.ell_max; ++ell) {
      auto own = factor_of<Expression::spin_weight>(rule, ell);
      const auto [x, y] = demand.factors ? demand.factors[ell] : fields::Factor{1.0, 0.0};
      if constexpr (std::is_same_v<decltype(own), double>) {
        factors[to_size(ell)] = {own * x, own * y};
      } else {
        own = (demand.conjugate ? std::conj(own) : own) * Complex(x, y);
        factors[to_size(ell)] = {own.real(), own.imag()};
      }
    }
    demand.factors = factors.data();
    field.write(demand);
  }
};

template <class T>
concept OwnDerivatives =
    requires(const T& t) { t.raised(); } || requires(const T& t) { t.lowered(); };

template <int First, int... Rest>
constexpr auto differentiate(Steps<First, Rest...> /*rule*/, const auto& operand) {
  if constexpr (sizeof...(Rest) > 0) {
    return ladder::differentiate(Steps<Rest...>{}, ladder::differentiate(Steps<First>{}, operand));
  } else if constexpr (First > 0) {
    return operand.raised();
  } else {
    return operand.lowered();
  }
}

template <class Rule, class T>
constexpr T differentiate(const Rule& /*rule*/, const T& operand) {
  static_assert(sizeof(Rule) == 0,
                "only a product of eth and ethbar acts on this: add and scale the results instead");
  return operand;
}

}  // namespace detail::ladder

/// An operator built from `eth` and `ethbar`.
template <class Rule>
class EthOperator {
 public:
  /// What the operator adds to the spin weight.
  static constexpr int spin_shift = Rule::shift;

  constexpr explicit EthOperator(Rule rule) : rule_(rule) {}
  constexpr const Rule& rule() const { return rule_; }

  /// What it multiplies the modes of degree `ell` by, in a field of this spin weight.
  auto factor(int spin_weight, int ell) const { return rule_.factor(spin_weight, ell); }

  template <SpinWeighted F>
  auto operator()(F&& field) const {
    constexpr auto kind = detail::fields::kind_of<F>;
    static_assert(!kind.on_grid, "eth acts on modes: convert grid values by to_modes");
    return detail::fields::make_node<kind.spin_weight + spin_shift, false>(
        detail::ladder::Apply<Rule>{{}, rule_}, std::forward<F>(field));
  }

  /// Any other type can take part by giving its own derivatives, `raised()` and `lowered()`.
  template <detail::ladder::OwnDerivatives T>
  constexpr auto operator()(const T& operand) const {
    return detail::ladder::differentiate(rule_, operand);
  }

  template <class T>
    requires(!SpinWeighted<T> && !detail::ladder::OwnDerivatives<T>)
  auto operator()(const T& /*operand*/) const {
    static_assert(
        SpinWeighted<T>,
        "eth acts on one field, known when it compiles: choose it with get<Field>(bundle), "
        "or convert it, as in Waveform<Strain>(any_waveform)");
    return Modes<spin_shift>(lowest_ell(spin_shift));
  }

 private:
  Rule rule_;
};

inline constexpr EthOperator eth{detail::ladder::Steps<1>{}};
inline constexpr EthOperator ethbar{detail::ladder::Steps<-1>{}};

namespace detail::ladder {

template <class T>
inline constexpr bool is_operator = false;
template <class Rule>
inline constexpr bool is_operator<EthOperator<Rule>> = true;

/// Two operators, or an operator and a number, which stands for that multiple of the identity.
template <class A, class B>
concept Arguments = (is_operator<A> && (is_operator<B> || fields::Number<B>)) ||
                    (fields::Number<A> && is_operator<B>);

template <class T>
constexpr auto rule_of(const T& operand) {
  if constexpr (is_operator<T>) {
    return operand.rule();
  } else if constexpr (std::is_arithmetic_v<T>) {
    return Multiple<double>{static_cast<double>(operand)};
  } else {
    return Multiple<Complex>{operand};
  }
}

template <class T>
using RuleOf = decltype(ladder::rule_of(std::declval<T>()));

}  // namespace detail::ladder

/// `(a * b)(f)` is `a(b(f))`.
template <class A, class B>
  requires detail::ladder::Arguments<A, B>
constexpr auto operator*(const A& a, const B& b) {
  using namespace detail::ladder;
  return EthOperator(detail::ladder::compose(rule_of(a), rule_of(b)));
}

template <class A, class B>
  requires detail::ladder::Arguments<A, B>
constexpr auto operator+(const A& a, const B& b) {
  using namespace detail::ladder;
  static_assert(RuleOf<A>::shift == RuleOf<B>::shift,
                "cannot add operators that change the spin weight by different amounts");
  return EthOperator(detail::ladder::Sum<RuleOf<A>, RuleOf<B>>{rule_of(a), rule_of(b)});
}

template <class Rule>
constexpr auto operator-(const EthOperator<Rule>& a) {
  return -1.0 * a;
}

template <class A, class B>
  requires detail::ladder::Arguments<A, B>
constexpr auto operator-(const A& a, const B& b) {
  return a + -1.0 * b;
}

template <class Rule, detail::fields::Number N>
constexpr auto operator/(const EthOperator<Rule>& a, N number) {
  return a * (1.0 / number);
}

template <class A, class B>
constexpr auto commutator(const EthOperator<A>& a, const EthOperator<B>& b) {
  return a * b - b * a;
}

/// Undoes `a` at each l where its factor is not zero. At any other l no inverse exists, and this
/// gives zero: `inverse(a)(f)` is the smallest g that brings `a(g)` closest to f.
template <class Rule>
constexpr auto inverse(const EthOperator<Rule>& a) {
  return EthOperator(detail::ladder::Inverse<Rule>{a.rule()});
}

/// `pow<3>(eth)` is `eth * eth * eth`. A negative power is that of the inverse.
template <int Power, class Rule>
constexpr auto pow(const EthOperator<Rule>& a) {
  if constexpr (Power < 0) {
    return inverse(pow<-Power>(a));
  } else if constexpr (Power == 0) {
    return EthOperator(detail::ladder::Multiple<double>{1.0});
  } else if constexpr (Power == 1) {
    return a;
  } else {
    return a * pow<Power - 1>(a);
  }
}

}  // namespace bms
