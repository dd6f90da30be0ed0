#include "group/real_series.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "sphere/kernels/euler_phases.hpp"

namespace bms::detail {
namespace {

/// The degrees at which interpolation is used. Below them it gains little. Above them no
/// transformation goes, and the zones would take over 50 MB.
constexpr int zoned_from = 48;
constexpr int zoned_to = 256;

/// With l zones of equal width in theta, so many Chebyshev nodes in each interpolate to rounding.
constexpr int zone_nodes = 16;

const std::array<double, zone_nodes>& chebyshev_nodes() {
  static const auto nodes = [] {
    std::array<double, zone_nodes> x{};
    for (int i = 0; i < zone_nodes; ++i) {
      x[to_size(i)] = std::cos(std::numbers::pi * i / (zone_nodes - 1));
    }
    return x;
  }();
  return nodes;
}

/// The barycentric form of Lagrange's weights at x, between -1 and 1.
Eigen::Matrix<double, zone_nodes, 1> node_weights(double x) {
  Eigen::Matrix<double, zone_nodes, 1> weights;
  for (int i = 0; i < zone_nodes; ++i) {
    const double distance = x - chebyshev_nodes()[to_size(i)];
    if (distance == 0) return decltype(weights)::Unit(i);
    weights[i] = parity(i) * (i % (zone_nodes - 1) == 0 ? 0.5 : 1) / distance;
  }
  return weights / weights.sum();
}

}  // namespace

RealSeries::RealSeries(Modes<0> modes) : modes_(std::move(modes)) {
  const int top = modes_.ell_max();
  // The orders m and -m add up to twice the real part of either.
  const auto coefficient = [&](int ell, int m) {
    const Complex mode = m < 0 ? Complex{} : (m == 0 ? 1.0 : 2.0) * modes_(ell, m);
    return Pair(mode.real(), mode.imag());
  };
  // dQ_l(m-1)/dz = -raising(l, m) Q_lm
  const auto raising = [](int ell, int m) { return std::sqrt((ell + m) * (ell - m + 1)); };

  std::vector<double> first{1 / std::sqrt(4 * std::numbers::pi)};  // Q_mm
  for (int m = 1; m <= top; ++m) first.push_back(-first.back() * std::sqrt(1 + 0.5 / m));

  terms_.reserve(to_size((top + 1) * (top + 2) / 2));
  for (int m = top; m >= 0; --m) {
    const double scale = first[to_size(m)];
    for (int ell = m; ell <= top; ++ell) {
      const double slope =
          std::sqrt((2.0 * ell + 1) * (2 * ell + 3) / ((ell + 1 - m) * (ell + 1 + m)));
      const double once = m < 1 ? 0 : -scale * raising(ell, m);
      const double twice = m < 2 ? 0 : -once * raising(ell, m - 1);
      terms_.push_back({scale * coefficient(ell, m), once * coefficient(ell, m - 1),
                        twice * coefficient(ell, m - 2), slope,
                        ell == m ? 0 : slope / terms_.back().slope});
    }
  }
}

inline RealSeries::Order RealSeries::sum_order(const SeriesTerm*& term, int count, double z) {
  Order order{term->in_g, term->in_g_z, term->in_g_zz};
  double q = 1;
  double before = 0;
  for (const SeriesTerm* end = term++ + count; term != end; ++term) {
    before = std::exchange(q, term[-1].slope * z * q - term[-1].damping * before);
    order.g += q * term->in_g;
    order.g_z += q * term->in_g_z;
    order.g_zz += q * term->in_g_zz;
  }
  return order;
}

void RealSeries::interpolate_orders(double theta, std::span<Order> orders) const {
  const int count = modes_.ell_max();
  const double width = std::numbers::pi / count;
  const int zone = std::clamp(static_cast<int>(theta / width), 0, count - 1);
  Eigen::Map<Eigen::VectorXd> numbers(orders.front().g.data(), 6 * std::ssize(orders));
  const Eigen::MatrixXd& at_nodes = zones_.get(zone, [&] {
    Eigen::MatrixXd table(numbers.size(), zone_nodes);
    for (int i = 0; i < zone_nodes; ++i) {
      const double z = std::cos(width * (zone + (1 + chebyshev_nodes()[to_size(i)]) / 2));
      const SeriesTerm* term = terms_.data();
      for (int n = 0; n <= count; ++n) orders[to_size(n)] = sum_order(term, n + 1, z);
      table.col(i) = numbers;
    }
    return table;
  });
  numbers.noalias() = at_nodes * node_weights(2 * (theta / width - zone) - 1);
}

template <class Next>
RealSeries::Values RealSeries::from_orders(const Eigen::Matrix3d& axes, Next next_order) const {
  const Pair w_real = Pair::Constant(axes(0, 2));
  const Pair w_imag(-axes(1, 2), axes(1, 2));
  const auto times_w_plus = [&](const Pair& a, const Pair& b) -> Pair {
    return a * w_real + b + a.reverse() * w_imag;
  };

  // Horner's rule in w, for G and its derivatives.
  const Pair zero = Pair::Zero();
  Pair g = zero, g_w = zero, half_g_ww = zero, g_z = zero, g_wz = zero, g_zz = zero;
  for (int m = modes_.ell_max(); m >= 0; --m) {
    const auto [in_g, in_g_z, in_g_zz] = next_order();
    half_g_ww = times_w_plus(half_g_ww, g_w);
    g_w = times_w_plus(g_w, g);
    g = times_w_plus(g, in_g);
    if (m >= 1) {
      g_wz = times_w_plus(g_wz, g_z);
      g_z = times_w_plus(g_z, in_g_z);
    }
    if (m >= 2) g_zz = times_w_plus(g_zz, in_g_zz);
  }

  // The rates of change of w, conj(w) and z along sqrt(2) m.
  const Complex dw(axes(0, 0) - axes(1, 1), axes(0, 1) + axes(1, 0));
  const Complex dw_bar(axes(0, 0) + axes(1, 1), axes(0, 1) - axes(1, 0));
  const Complex dz(axes(2, 0), axes(2, 1));
  const auto complex = [](const Pair& a) { return Complex(a[0], a[1]); };
  const auto along = [&](Complex f) {
    return plain_product(f, dw) + plain_product(std::conj(f), dw_bar);
  };
  const Complex first = 0.5 * along(complex(g_w)) + g_z[0] * dz;
  const Complex second =
      plain_product(complex(half_g_ww), plain_product(dw, dw)) +
      plain_product(std::conj(complex(half_g_ww)), plain_product(dw_bar, dw_bar)) +
      plain_product(along(complex(g_wz)) + g_zz[0] * dz, dz);
  return {g[0], -std::numbers::sqrt2 / 2 * first, 0.5 * second};
}

RealSeries::Values RealSeries::at(const SpatialRotor& point) const {
  const Eigen::Matrix3d axes = axes_at(point);
  const int top = modes_.ell_max();
  if (top < zoned_from || top > zoned_to || !axes.allFinite()) {
    return from_orders(axes, [&, term = terms_.data(), count = 0]() mutable {
      return sum_order(term, ++count, axes(2, 2));
    });
  }
  std::array<Order, zoned_to + 1> orders;
  interpolate_orders(std::atan2(axes.col(2).head<2>().norm(), axes(2, 2)),
                     std::span(orders).first(to_size(top) + 1));
  return from_orders(axes, [next = orders.begin()]() mutable { return *next++; });
}

}  // namespace bms::detail
