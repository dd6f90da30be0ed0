#include "bms/sphere/grid.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"

namespace bms {

using detail::to_size;
using std::numbers::pi;

Grid::Grid(int rings, int ring_size, int least_rings, int polar_ell_max)
    : ring_size_(ring_size), ell_max_(std::min(polar_ell_max, (ring_size - 1) / 2)) {
  if (rings < least_rings || ring_size < 1) {
    detail::fail<InvalidArgument>("this grid needs at least ", least_rings,
                                  " rings of at least 1 point, not ", rings, " of ", ring_size);
  }
  constexpr int limit = 4 * ell_limit + 4;
  if (std::max(rings, ring_size) > limit) {
    detail::fail<LimitExceeded>("a grid of ", rings, " x ", ring_size,
                                " points is past the limit of ", limit, " each way");
  }
  theta_.resize(to_size(rings));
  weight_.resize(to_size(rings));
}

std::size_t Grid::checked(int ring) const {
  if (ring < 0 || ring >= rings()) {
    detail::fail<InvalidArgument>("there is no ring ", ring, " among ", rings());
  }
  return to_size(ring);
}

double Grid::phi(int k) const { return 2 * pi * k / ring_size_; }

SpatialRotorArray Grid::rotors() const {
  SpatialRotorArray all({to_size(rings()), to_size(ring_size_)});
  for (int ring = 0; ring < rings(); ++ring) {
    for (int k = 0; k < ring_size_; ++k) all.set({ring, k}, rotor(ring, k));
  }
  return all;
}

Grid Grid::gauss_legendre(int ell_max) {
  detail::checked_ell_max(0, ell_max);
  return gauss_legendre(ell_max + 1, 2 * ell_max + 2);
}

Grid Grid::gauss_legendre(int rings, int ring_size) {
  Grid grid(rings, ring_size, 1, rings - 1);
  std::vector<long double> ratios;
  for (int n = 1; n < rings; ++n) ratios.push_back(n / (n + 1.0L));
  for (int j = 0; j < (rings + 1) / 2; ++j) {
    // Newton's method on P_n(x), from the asymptotic position of the zero. The extra precision
    // keeps theta = acos(x) accurate near the poles.
    long double x = std::cos(pi * (j + 0.75) / (rings + 0.5));
    long double slope = 1;
    for (int iteration = 0; iteration < 5; ++iteration) {
      long double before = 1;
      long double value = x;
      for (const long double ratio : ratios) {
        const long double next = (1 + ratio) * x * value - ratio * before;
        before = value;
        value = next;
      }
      slope = rings * (before - x * value) / (1 - x * x);
      x -= value / slope;
    }
    const std::size_t north = to_size(j);
    const std::size_t south = to_size(rings - 1 - j);
    grid.theta_[north] = static_cast<double>(std::acos(x));
    grid.theta_[south] = pi - grid.theta_[north];
    grid.weight_[north] = grid.weight_[south] =
        static_cast<double>(2 / ((1 - x * x) * slope * slope)) * 2 * pi / ring_size;
  }
  return grid;
}

Grid Grid::equiangular(int ell_max) {
  detail::checked_ell_max(0, ell_max);
  return equiangular(std::max(2, 2 * ell_max + 1), 2 * ell_max + 1);
}

Grid Grid::equiangular(int rings, int ring_size) {
  Grid grid(rings, ring_size, 2, (rings - 1) / 2);
  const int n = rings - 1;
  for (int j = 0; j <= n; ++j) {
    // The Clenshaw-Curtis weights, exact for polynomials of degree n in cos(theta).
    const double theta = pi * j / n;
    double sum = 1;
    for (int k = 1; 2 * k <= n; ++k) {
      sum -= (2 * k == n ? 1.0 : 2.0) * std::cos(2 * k * theta) / (4.0 * k * k - 1);
    }
    grid.theta_[to_size(j)] = theta;
    grid.weight_[to_size(j)] = (j == 0 || j == n ? 1.0 : 2.0) * sum / n * 2 * pi / ring_size;
  }
  return grid;
}

}  // namespace bms
