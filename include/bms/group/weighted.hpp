// Functions on the sphere that have a conformal weight, as another observer sees them.
#pragma once

#include <boost/hana/fold_right.hpp>
#include <concepts>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "bms/group/bms_element.hpp"
#include "bms/sphere/field_reductions.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/sphere/harmonics.hpp"

namespace bms {
namespace detail {

/// The old observer's rotor at a point, and the conformal factor there.
struct OldPoint {
  SpatialRotor rotor;
  double k;

  template <int Power>
  double k_to_the() const {
    double product = 1;
    for (int i = 0; i < (Power < 0 ? -Power : Power); ++i) product *= k;
    return Power < 0 ? 1 / product : product;
  }
};

/// The types decide the work: none for a supertranslation, and one product for a rotation.
template <class... Factors>
OldPoint old_point(const Chain<Factors...>& g, const SpatialRotor& new_point) {
  const auto prepend = []<class Factor>([[maybe_unused]] const Factor& factor,
                                        const OldPoint& point) -> OldPoint {
    if constexpr (TimeShift<Factor>) {
      return point;
    } else if constexpr (std::same_as<Factor, Rotation>) {
      return {factor.rotor() * point.rotor, point.k};
    } else {
      const Aberrated old = aberrate(factor.rotor(), point.rotor);
      return {old.rotor, point.k * old.k};
    }
  };
  return boost::hana::fold_right(ChainAccess::factors(g), OldPoint{new_point, 1.0}, prepend);
}

/// A chain that moves the sphere as the element does.
template <class... Factors>
Chain<Factors...> sphere_chain(const Chain<Factors...>& g) {
  return g;
}
inline Chain<LorentzTransformation> sphere_chain(const BmsElement& g) {
  return Chain(lorentz_product(g.lorentz_rotor(), 1.0));
}

/// The node that samples k^Weight f.
template <int Weight, class AnyChain>
struct SampleWeighted {
  AnyChain chain;
  std::shared_ptr<const Grid> grid;

  fields::Shape shape(fields::Shape /*operand*/) const { return {0, grid.get()}; }

  template <class Expression>
  void write(const fields::Demand& demand, const Expression& field) const {
    constexpr int spin_weight = fields::kind_of<Expression>.spin_weight;
    const Modes<spin_weight> modes = field;
    const Harmonics harmonics(spin_weight, modes.ell_max());
    std::vector<SpatialRotor> turns;
    turns.reserve(to_size(grid->ring_size()));
    for (int k = 0; k < grid->ring_size(); ++k) turns.push_back(spherical_rotor(0, grid->phi(k)));

    std::vector<Complex> values;
    values.reserve(to_size(grid->size()));
    for (int ring = 0; ring < grid->rings(); ++ring) {
      const SpatialRotor tilt = grid->rotor(ring, 0);
      for (const SpatialRotor& turn : turns) {
        const OldPoint old = detail::old_point(chain, turn * tilt);
        values.push_back(old.k_to_the<Weight>() * harmonics.sum(modes.data(), old.rotor));
      }
    }
    fields::deposit(demand, {values.data(), 0, spin_weight, 0});
  }
};

template <class Dependent>
auto refuse_unsampled() {
  static_assert(sizeof(Dependent) == 0,
                "with_weight(f) | g has no highest l: sample it by on_grid(that, grid) first");
  return 0.0;
}

}  // namespace detail

/// k^Weight f at the old observer's rotor. It refers to named modes, and owns temporaries and its
/// element.
template <int Weight, class Function, class Element>
class [[nodiscard]] WeightedFunction {
 public:
  WeightedFunction(Function function, Element g)
      : function_(std::move(function)), element_(std::move(g)) {}

  const Function& source() const { return function_; }
  const Element& element() const { return element_; }

  /// The next element joins the chain.
  template <class Next>
  auto operator|([[maybe_unused]] const Next& next) const {
    static_assert(std::convertible_to<Next, BmsElement>,
                  "only an element of the group, a Chain or a BmsElement, can follow |");
    if constexpr (std::convertible_to<Next, BmsElement>) {
      return WeightedFunction<Weight, Function, decltype(element_ * next)>(function_,
                                                                           element_ * next);
    } else {
      return *this;
    }
  }

  template <int SpinWeight>
  operator Modes<SpinWeight>() const {
    detail::refuse_unsampled<Modes<SpinWeight>>();
    return function_;
  }

 private:
  Function function_;
  Element element_;
};

/// Gives modes a conformal weight, so that an element can act on them: `with_weight<1>(alpha) | g`.
template <int Weight, class F>
auto with_weight([[maybe_unused]] F&& function) {
  constexpr bool modes = [] {
    if constexpr (SpinWeighted<F>) {
      return !detail::fields::kind_of<F>.in_time && !detail::fields::kind_of<F>.on_grid;
    } else {
      return false;
    }
  }();
  static_assert(modes,
                "with_weight needs the modes of one function: not grid values, nor a series");
  if constexpr (modes) {
    auto expression = detail::fields::as_expression(std::forward<F>(function));
    return WeightedFunction<Weight, decltype(expression), Chain<>>(std::move(expression),
                                                                   Chain<>());
  } else {
    return with_weight<Weight>(Modes<0>(0));
  }
}

/// The values on the new observer's grid, as an expression like any other.
template <int Weight, class Function, class Element>
auto on_grid(const WeightedFunction<Weight, Function, Element>& weighted, Grid grid) {
  using Rule = detail::SampleWeighted<Weight, decltype(detail::sphere_chain(weighted.element()))>;
  return detail::fields::make_node<detail::fields::kind_of<Function>.spin_weight, true>(
      Rule{detail::sphere_chain(weighted.element()), std::make_shared<const Grid>(std::move(grid))},
      Function(weighted.source()));
}

/// The value at a unit rotor of the new observer.
template <int Weight, class Function, class Element, class R>
Complex evaluate(const WeightedFunction<Weight, Function, Element>& weighted, const R& rotor) {
  const detail::OldPoint old = detail::old_point(detail::sphere_chain(weighted.element()),
                                                 detail::checked_spatial_rotor(rotor));
  return old.k_to_the<Weight>() * evaluate(weighted.source(), old.rotor);
}

template <int Weight, class Function, class Element>
Complex evaluate(const WeightedFunction<Weight, Function, Element>& weighted, double theta,
                 double phi) {
  return evaluate(weighted, spherical_rotor(theta, phi));
}

// The rest only says what is wrong.

namespace detail {

template <class T>
inline constexpr bool is_weighted = false;
template <int Weight, class Function, class Element>
inline constexpr bool is_weighted<WeightedFunction<Weight, Function, Element>> = true;

template <class... Ts>
concept AnyWeighted = (is_weighted<Ts> || ...);

}  // namespace detail

template <class A, class B>
  requires detail::AnyWeighted<A, B>
auto operator+(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unsampled<A>();
}

template <class A, class B>
  requires detail::AnyWeighted<A, B>
auto operator-(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unsampled<A>();
}

template <class A, class B>
  requires detail::AnyWeighted<A, B>
auto operator*(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unsampled<A>();
}

template <class A, class B>
  requires detail::AnyWeighted<A, B>
auto operator/(const A& /*a*/, const B& /*b*/) {
  return detail::refuse_unsampled<A>();
}

template <detail::AnyWeighted A>
auto evaluate(const A& /*weighted*/) {
  return detail::refuse_unsampled<A>();
}

template <detail::AnyWeighted A>
auto to_modes(const A& weighted, std::optional<int> /*ell_max*/ = {}) {
  detail::refuse_unsampled<A>();
  return weighted.source();
}

}  // namespace bms
