// Elements and points for tests and benchmarks, the same on every run.
#pragma once

#include <cmath>
#include <random>

#include "bms/group.hpp"

namespace bms::testing {

class RandomElements {
 public:
  explicit RandomElements(unsigned seed) : engine_(seed) {}

  /// In [-1, 1). The standard distributions differ among libraries.
  double number() { return std::ldexp(static_cast<double>(engine_() >> 11), -52) - 1; }

  Eigen::Vector3d vector(double length) {
    return length * Eigen::Vector3d{number(), number(), number()}.normalized();
  }

  SpatialRotor rotor() { return normalized(SpatialRotor{number(), number(), number(), number()}); }

  Modes<0> real_modes(int ell_max, double size) {
    Modes<0> alpha(ell_max);
    for (int ell = 0; ell <= ell_max; ++ell) {
      for (int m = 0; m <= ell; ++m) {
        set_real_mode(alpha, ell, m, size * Complex{number(), m == 0 ? 0 : number()});
      }
    }
    return alpha;
  }

  FrameParameters parameters(int ell_max, double speed) {
    return {real_modes(ell_max, 0.1), rotor(), vector(speed)};
  }

  BmsElement element(int ell_max, double speed) { return to_element(parameters(ell_max, speed)); }

  BmsGenerator generator(int ell_max, double lorentz_size) {
    return {real_modes(ell_max, 0.1), vector(lorentz_size), vector(lorentz_size)};
  }

 private:
  std::mt19937_64 engine_;
};

inline double size_of(const BmsGenerator& a) {
  return std::hypot(detail::root_mean_square(a.supertranslation), a.rotation.norm(),
                    a.boost.norm());
}

}  // namespace bms::testing
