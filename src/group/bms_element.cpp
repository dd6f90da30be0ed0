#include "bms/group/bms_element.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <ranges>
#include <utility>

namespace bms {
namespace {

/// The factor's highest l, unless it is a Lorentz factor.
std::optional<int> degree_of(const BmsFactor& any) {
  return std::visit(
      []<class Factor>(const Factor& factor) -> std::optional<int> {
        if constexpr (detail::TimeShift<Factor>) return factor.ell_max();
        return std::nullopt;
      },
      any);
}

Rotor rotor_of(std::span<const BmsFactor> factors) {
  Rotor total = 1.0;
  for (const BmsFactor& any : factors) {
    std::visit([&](const auto& factor) { detail::append_rotor(total, factor); }, any);
  }
  return total;
}

std::optional<BmsFactor> merged_factor(const BmsFactor& left, const BmsFactor& right,
                                       bool after_lorentz_factor) {
  return std::visit(
      [&]<class A, class B>(const A& a, const B& b) -> std::optional<BmsFactor> {
        if constexpr (detail::merges<A, B>(true)) {
          if (detail::merges<A, B>(after_lorentz_factor)) return detail::merge(a, b);
        }
        return std::nullopt;
      },
      left, right);
}

bool does_nothing(const BmsFactor& any) {
  return std::visit(
      []<class Factor>(const Factor& factor) {
        if constexpr (detail::TimeShift<Factor>) {
          return factor.ell_max() == 0 && factor.modes()(0, 0) == 0.0;
        } else {
          const std::span components(factor.rotor().components);
          return components[0] > 0 &&
                 std::ranges::all_of(components.subspan(1), [](double c) { return c == 0; });
        }
      },
      any);
}

void append_factor(std::vector<BmsFactor>& factors, BmsFactor next) {
  for (;; factors.pop_back()) {
    if (does_nothing(next)) return;
    if (factors.empty()) break;
    const bool after_lorentz_factor = factors.size() >= 2 && !degree_of(factors.end()[-2]);
    auto merged = merged_factor(factors.back(), next, after_lorentz_factor);
    if (!merged) break;
    next = std::move(*merged);
  }
  factors.push_back(std::move(next));
}

std::shared_ptr<const std::vector<BmsFactor>> joined(std::span<const BmsFactor> simplified,
                                                     std::span<const BmsFactor> more) {
  auto factors = std::make_shared<std::vector<BmsFactor>>();
  factors->reserve(simplified.size() + more.size());
  factors->assign(simplified.begin(), simplified.end());
  for (const BmsFactor& factor : more) append_factor(*factors, factor);
  return factors;
}

}  // namespace

BmsElement::BmsElement(std::span<const BmsFactor> factors) : factors_(joined({}, factors)) {}

Rotor BmsElement::lorentz_rotor() const { return rotor_of(factors()); }

PointMap BmsElement::at(const SpatialRotor& new_point) const {
  PointMap map{new_point};
  for (const BmsFactor& any : std::views::reverse(factors())) {
    std::visit([&](const auto& factor) { detail::FactorAccess::prepend(factor, map); }, any);
  }
  return map;
}

int BmsElement::ell_max() const {
  int highest = 0;
  for (const BmsFactor& any : factors()) highest = std::max(highest, degree_of(any).value_or(0));
  return highest;
}

BmsElement& BmsElement::operator*=(const BmsElement& next) {
  factors_ = joined(factors(), next.factors());
  return *this;
}

BmsElement operator*(BmsElement a, const BmsElement& b) {
  a *= b;
  return a;
}

BmsElement inverse(const BmsElement& g) {
  std::vector<BmsFactor> factors;
  factors.reserve(g.factors().size());
  for (const BmsFactor& any : std::views::reverse(g.factors())) {
    std::visit([&](const auto& factor) { factors.emplace_back(factor.inverse()); }, any);
  }
  return BmsElement(factors);
}

// Between a boost and its inverse, a time translation also moves the origin in space.
bool detail::is_rigid(const BmsElement& g) {
  return velocity(g.lorentz_rotor()).norm() == 0 && bandwidth(g) == 0;
}

int detail::bandwidth(const BmsElement& g) {
  const Rotor total = g.lorentz_rotor();
  Rotor before = 1.0;
  double widest = 0;
  for (const BmsFactor& any : g.factors()) {
    before = before * rotor_of({&any, 1});
    if (const auto ell = degree_of(any)) {
      const double after = magnification(reverse(before) * total);
      widest = std::max(widest, *ell * after);
      // A boost that comes first divides the factor by its k, which has structure of its own.
      if (velocity(before).norm() > 0) widest = std::max({widest, after, magnification(total)});
    }
  }
  return static_cast<int>(std::lround(std::min(widest, 1e6)));
}

}  // namespace bms
