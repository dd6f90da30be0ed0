// Grids of rings on the sphere, with their quadrature weights.
#pragma once

#include <vector>

#include "bms/algebra/array.hpp"
#include "bms/algebra/rotor.hpp"
#include "bms/sphere/mode_index.hpp"

namespace bms {

/// Rings of constant theta from north to south, each with points at phi = 2 pi k / ring_size().
/// Values on a grid are stored ring after ring.
class Grid {
 public:
  /// The smallest grid that resolves `ell_max`: l + 1 rings at Gauss's nodes, of 2l + 2 points.
  static Grid gauss_legendre(int ell_max);
  static Grid gauss_legendre(int rings, int ring_size);

  /// The paper's grid, which includes both poles: 2l + 1 rings of 2l + 1 points.
  static Grid equiangular(int ell_max);
  static Grid equiangular(int rings, int ring_size);

  int rings() const { return static_cast<int>(theta_.size()); }
  int ring_size() const { return ring_size_; }
  std::ptrdiff_t size() const { return std::ssize(theta_) * ring_size_; }

  /// The highest l up to which analysis undoes synthesis exactly.
  int ell_max() const { return ell_max_; }

  double theta(int ring) const { return theta_[checked(ring)]; }
  double phi(int k) const;
  SpatialRotor rotor(int ring, int k) const { return spherical_rotor(theta(ring), phi(k)); }

  /// Every `rotor(ring, k)`, in an array of the shape (rings, ring_size).
  SpatialRotorArray rotors() const;

  /// The solid angle of each point of a ring. All points add up to 4 pi.
  double weight(int ring) const { return weight_[checked(ring)]; }

  friend bool operator==(const Grid&, const Grid&) = default;

 private:
  Grid(int rings, int ring_size, int least_rings, int polar_ell_max);
  std::size_t checked(int ring) const;

  int ring_size_;
  int ell_max_;
  std::vector<double> theta_;
  std::vector<double> weight_;
};

}  // namespace bms
