#include "bms/sphere/harmonics.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "sphere/kernels/euler_phases.hpp"

namespace bms {

using detail::to_size;

Harmonics::Harmonics(int spin_weight, int ell_max)
    : spin_weight_(spin_weight),
      ell_max_(detail::checked_ell_max(spin_weight, ell_max)),
      recurrence_(-spin_weight, ell_max) {
  for (int ell = lowest_ell(spin_weight); ell <= ell_max; ++ell) {
    const double norm = std::sqrt((2 * ell + 1) / (4 * std::numbers::pi));
    norms_.insert(norms_.end(), to_size(2 * ell + 1), detail::parity(spin_weight) * norm);
  }
}

void Harmonics::on_meridian(double cosine, double sine, std::span<double> values) const {
  if (values.size() != norms_.size()) {
    detail::fail<InvalidArgument>("there are ", norms_.size(), " harmonics, but room for ",
                                  values.size());
  }
  recurrence_.evaluate(cosine, sine, values.data());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] *= norms_[i];
}

/// Calls visitor(m, phase, real factors) for each m: the harmonic is the phase times its factor.
template <class Visitor>
void Harmonics::visit(const SpatialRotor& point, Visitor visitor) const {
  std::array<double, 289> stack;  // Up to l = 16, a call allocates nothing.
  std::vector<double> heap(norms_.size() > stack.size() ? norms_.size() : 0);
  const std::span<double> factors(heap.empty() ? stack.data() : heap.data(), norms_.size());
  const detail::EulerPhases angles = detail::euler_phases(point);
  on_meridian(angles.cosine, angles.sine, factors);

  Complex up = 1.0;
  for (int i = 0; i < lowest_ell(spin_weight_); ++i) {
    up = detail::plain_product(up, spin_weight_ > 0 ? std::conj(angles.psi) : angles.psi);
  }
  visitor(0, up, factors.data());
  Complex down = up;
  for (int m = 1; m <= ell_max_; ++m) {
    up = detail::plain_product(up, angles.phi);
    down = detail::plain_product(down, std::conj(angles.phi));
    visitor(m, up, factors.data());
    visitor(-m, down, factors.data());
  }
}

std::vector<Complex> Harmonics::operator()(const SpatialRotor& point) const {
  std::vector<Complex> values(norms_.size());
  visit(point, [&](int m, Complex phase, const double* factors) {
    for (int ell = std::max(std::abs(m), lowest_ell(spin_weight_)); ell <= ell_max_; ++ell) {
      const detail::Index i = mode_index(spin_weight_, ell, m);
      values[to_size(i)] = factors[i] * phase;
    }
  });
  return values;
}

Complex Harmonics::sum(std::span<const Complex> modes, const SpatialRotor& point) const {
  if (modes.size() != norms_.size()) {
    detail::fail<InvalidArgument>("there are ", norms_.size(), " harmonics, but ", modes.size(),
                                  " modes");
  }
  Complex total = 0.0;
  visit(point, [&](int m, Complex phase, const double* factors) {
    Complex part = 0.0;
    for (int ell = std::max(std::abs(m), lowest_ell(spin_weight_)); ell <= ell_max_; ++ell) {
      const detail::Index i = mode_index(spin_weight_, ell, m);
      part += factors[i] * modes[to_size(i)];
    }
    total += detail::plain_product(part, phase);
  });
  return total;
}

Complex harmonic(int spin_weight, int ell, int m, const SpatialRotor& point) {
  const detail::Index index = detail::checked_mode_index(spin_weight, ell_limit, ell, m);
  return Harmonics(spin_weight, ell)(point)[to_size(index)];
}

}  // namespace bms
