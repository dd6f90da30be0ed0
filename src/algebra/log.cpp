#include "bms/algebra/log.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "algebra/checks.hpp"
#include "bms/algebra/normalize.hpp"
#include "bms/core/error.hpp"

namespace bms::detail::clifford {

template <class T>
void require_unit(const Multivector<BladeSet::even, T>& rotor) {
  if (is_unit(rotor)) return;
  if (!std::isfinite(sum_of_squares(rotor))) {
    fail<InvalidArgument>("a rotor has a component that is NaN, infinite or too large");
  }
  fail<InvalidArgument>("a rotor must have unit norm, but R ~R differs from 1 by ",
                        norm_error(rotor), " (use normalized(R))");
}

// R = cosh z + B with B^2 = sinh^2 z, so log R = B z / sinh z.
template <class T>
Multivector<BladeSet::bivector, T> principal_log(const Multivector<BladeSet::even, T>& rotor) {
  using Plane = Multivector<BladeSet::bivector, T>;
  const std::complex<T> cosh_z = to_complex(rotor);
  const Plane bivector = grade<2>(rotor);
  const T size = largest_component(bivector);
  if (size == 0) return (cosh_z.real() > 0 ? 0 : std::numbers::pi_v<T>)*basis::yx;

  // Next to -1 the plane matters however small B is, so its square must not underflow.
  const Plane plane = bivector / size;
  std::complex<T> root = std::sqrt(to_complex(plane * plane));
  if (root == T{0} && cosh_z.real() > 0) return bivector;
  if (cosh_z.real() < 0 && std::norm(root) < input_tolerance<T>) {  // Null, but for rounding.
    fail<InvalidArgument>("minus a null rotation has no logarithm or square root: ",
                          "negate the rotor, which leaves its Lorentz transformation as it is");
  }

  // Either root will do. With this one, exp z = cosh z + sinh z is free of cancellation.
  if ((root * std::conj(cosh_z)).real() < 0) root = -root;
  const std::complex<T> sinh_z = size * root;
  const bool near_identity = cosh_z.real() > 0 && std::abs(sinh_z) < T{0.5};
  const std::complex<T> z = near_identity ? std::asinh(sinh_z) : std::log(cosh_z + sinh_z);
  return from_complex(z / root) * plane;
}

template void require_unit(const Multivector<BladeSet::even, float>&);
template void require_unit(const Multivector<BladeSet::even, double>&);
template void require_unit(const Multivector<BladeSet::even, long double>&);
template Multivector<BladeSet::bivector, float> principal_log(
    const Multivector<BladeSet::even, float>&);
template Multivector<BladeSet::bivector, double> principal_log(
    const Multivector<BladeSet::even, double>&);
template Multivector<BladeSet::bivector, long double> principal_log(
    const Multivector<BladeSet::even, long double>&);

}  // namespace bms::detail::clifford
