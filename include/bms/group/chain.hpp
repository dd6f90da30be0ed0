// Lazy products and inverses. The type of a product lists its factors, and nothing is evaluated
// until a point is asked for.
#pragma once

#include <array>
#include <boost/hana/append.hpp>
#include <boost/hana/back.hpp>
#include <boost/hana/drop_back.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/reverse.hpp>
#include <boost/hana/transform.hpp>
#include <boost/hana/tuple.hpp>
#include <boost/hana/unpack.hpp>
#include <cstddef>
#include <utility>

#include "bms/group/element.hpp"
#include "bms/group/merging.hpp"

namespace bms {

namespace detail {
struct ChainAccess;
}

/// A product of factors, which it owns. It reads from left to right as successive changes of frame.
template <class... Factors>
class Chain {
  static_assert((detail::AnyFactor<Factors> && ...),
                "a chain is made of factors, such as Rotation: multiply elements with * instead");

 public:
  explicit Chain(Factors... factors) : factors_(std::move(factors)...) {}

  Rotor lorentz_rotor() const {
    Rotor total = 1.0;
    boost::hana::for_each(factors_,
                          [&](const auto& factor) { detail::append_rotor(total, factor); });
    return total;
  }

  /// The map at a point of the new observer's sphere, which must be a unit rotor.
  PointMap at(const SpatialRotor& new_point) const {
    PointMap map{new_point};
    prepend_to(map, std::index_sequence_for<Factors...>{});
    return map;
  }

 private:
  friend detail::ChainAccess;

  template <std::size_t... Place>
  void prepend_to([[maybe_unused]] PointMap& map, std::index_sequence<Place...>) const {
    (detail::FactorAccess::prepend(boost::hana::at_c<sizeof...(Factors) - 1 - Place>(factors_),
                                   map),
     ...);
  }

  boost::hana::tuple<Factors...> factors_;
};

namespace detail {

/// Keeps Hana's types out of the public interface.
struct ChainAccess {
  template <class... Factors>
  static const auto& factors(const Chain<Factors...>& chain) {
    return chain.factors_;
  }

  template <class... Factors>
  static Chain<Factors...> chain(boost::hana::tuple<Factors...> factors) {
    return boost::hana::unpack(
        std::move(factors), [](Factors... each) { return Chain<Factors...>(std::move(each)...); });
  }
};

/// Appends a factor to a tuple of factors, merging it with as many as will merge.
struct AppendFactor {
  template <class Next>
  auto operator()(boost::hana::tuple<>, const Next& next) const {
    return boost::hana::make_tuple(next);
  }

  template <class... Factors, class Next>
  auto operator()(boost::hana::tuple<Factors...> factors, const Next& next) const {
    const auto& last = boost::hana::back(factors);
    constexpr std::array is_lorentz{false, LorentzFactor<Factors>...};
    if constexpr (merges<std::remove_cvref_t<decltype(last)>, Next>(
                      is_lorentz[sizeof...(Factors) - 1])) {
      const auto merged = detail::merge(last, next);
      return (*this)(boost::hana::drop_back(std::move(factors)), merged);
    } else {
      return boost::hana::append(std::move(factors), next);
    }
  }
};

}  // namespace detail

/// First the change of frame `a`, then `b` in the axes that `a` left. Neighbouring factors merge
/// as in a `BmsElement`.
template <class... A, class... B>
auto operator*(const Chain<A...>& a, const Chain<B...>& b) {
  using Access = detail::ChainAccess;
  return Access::chain(
      boost::hana::fold_left(Access::factors(b), Access::factors(a), detail::AppendFactor{}));
}

/// The inverse factors in the opposite order. Only signs change, so inverse(inverse(g)) has the
/// type of g and the same bits.
template <class... Factors>
auto inverse(const Chain<Factors...>& g) {
  using Access = detail::ChainAccess;
  return Access::chain(boost::hana::reverse(boost::hana::transform(
      Access::factors(g), [](const auto& factor) { return factor.inverse(); })));
}

}  // namespace bms
