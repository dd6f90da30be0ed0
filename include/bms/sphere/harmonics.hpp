// Spin-weighted spherical harmonics as functions of a rotor (eq:SWSH).
//
// At the rotor with Euler angles (phi, theta, psi),
//   sYlm = (-1)^s sqrt((2l+1)/4pi) d^l_{m,-s}(theta) exp(i m phi) exp(-i s psi).
#pragma once

#include <span>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/core/storage.hpp"
#include "bms/sphere/wigner_recurrence.hpp"

namespace bms {

/// The harmonics of one spin weight up to `ell_max`, set up once for use at many points.
class Harmonics {
 public:
  Harmonics(int spin_weight, int ell_max);

  int spin_weight() const { return spin_weight_; }
  int ell_max() const { return ell_max_; }

  /// Every harmonic at `point`, in the order of `mode_index`.
  std::vector<Complex> operator()(const SpatialRotor& point) const;

  /// The value at `point` of the function that has these modes.
  Complex sum(std::span<const Complex> modes, const SpatialRotor& point) const;

  /// The real factor of every harmonic, sYlm(theta, 0), given cos(theta/2) and sin(theta/2).
  void on_meridian(double cosine, double sine, std::span<double> values) const;

 private:
  template <class Visitor>
  void visit(const SpatialRotor& point, Visitor visitor) const;

  int spin_weight_;
  int ell_max_;
  detail::WignerRecurrence<double> recurrence_;
  std::vector<double> norms_;
};

/// One harmonic at one point.
Complex harmonic(int spin_weight, int ell, int m, const SpatialRotor& point);

}  // namespace bms
