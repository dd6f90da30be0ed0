#include "bms/algebra/log.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "bms/core/error.hpp"

namespace bms::detail::clifford {

void refuse_minus_null_rotation() {
  fail<InvalidArgument>("minus a null rotation has no logarithm or square root: ",
                        "negate the rotor, which leaves its Lorentz transformation as it is");
}

// R = cosh z + B with B^2 = sinh^2 z, so log R = B z / sinh z.
template <std::floating_point T>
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
  const bool null_but_for_rounding = std::norm(root) < input_tolerance<T>();
  if (cosh_z.real() < 0 && null_but_for_rounding) refuse_minus_null_rotation();

  // Either root will do. With this one, exp z = cosh z + sinh z is free of cancellation.
  if ((root * std::conj(cosh_z)).real() < 0) root = -root;
  const std::complex<T> sinh_z = size * root;
  const bool near_identity = cosh_z.real() > 0 && std::abs(sinh_z) < T{0.5};
  const std::complex<T> z = near_identity ? std::asinh(sinh_z) : std::log(cosh_z + sinh_z);
  return from_complex(z / root) * plane;
}

template void require_unit(const Multivector<BladeSet::even, double>&);
template Multivector<BladeSet::bivector, float> principal_log(
    const Multivector<BladeSet::even, float>&);
template Multivector<BladeSet::bivector, double> principal_log(
    const Multivector<BladeSet::even, double>&);
template Multivector<BladeSet::bivector, long double> principal_log(
    const Multivector<BladeSet::even, long double>&);

}  // namespace bms::detail::clifford
