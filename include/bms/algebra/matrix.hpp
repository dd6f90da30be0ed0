// Vectors and rotors as matrices: the Lorentz group acting on vectors, and SL(2,C) acting on the
// sphere.
#pragma once

#include <Eigen/Core>
#include <complex>

#include "bms/algebra/rotor.hpp"

namespace bms {

/// The vector with the components (t, x, y, z), in their own type of number.
template <class Derived>
auto to_four_vector(const Eigen::MatrixBase<Derived>& components) {
  static_assert(
      Derived::IsVectorAtCompileTime && Derived::SizeAtCompileTime == 4,
      "to_four_vector takes an Eigen vector of the fixed size 4, in the order t, x, y, z");
  const auto& v = components.eval();
  using T = detail::clifford::Floating<typename Derived::Scalar>;
  return Multivector<BladeSet::vector, T>{v(0), v(1), v(2), v(3)};
}

FourVector to_four_vector(const Eigen::Vector4d& components);

/// The components (t, x, y, z) of a vector, as an Eigen vector.
template <MultivectorExpression E>
auto to_eigen(const E& vector) {
  static_assert(SingleMultivector<E, BladeSet::vector>,
                "to_eigen takes one vector: project with grade<1>(a), or take an array's element");
  const auto v = evaluate(vector);
  using T = typename decltype(v)::Scalar;
  return Eigen::Matrix<T, 4, 1>(v[basis::t], v[basis::x], v[basis::y], v[basis::z]);
}

/// The matrix that acts on components (t, x, y, z) as L a ~L does.
Eigen::Matrix4d to_lorentz_matrix(const Rotor& rotor);

/// Of the two rotors with this matrix, the one whose scalar part is not negative. Throws
/// InvalidArgument unless the matrix is a proper orthochronous Lorentz transformation.
Rotor from_lorentz_matrix(const Eigen::Matrix4d& matrix);

/// The matrix M for which M H M^dagger represents L a ~L if H = [t + z, x + i y; x - i y, t - z]
/// represents a. Its entries are the coefficients of `moebius`.
Eigen::Matrix2cd to_sl2c(const Rotor& rotor);

/// The inverse of `to_sl2c`. Throws InvalidArgument unless the determinant is 1.
Rotor from_sl2c(const Eigen::Matrix2cd& matrix);

/// zeta = exp(i phi) cot(theta / 2) of a direction. It is infinite at the north pole.
std::complex<double> to_stereographic(const Eigen::Vector3d& direction);

/// The unit vector with the coordinate zeta, which may be infinite.
Eigen::Vector3d from_stereographic(std::complex<double> zeta);

/// (a zeta + b) / (c zeta + d): the coordinate of L (t + n) ~L, if zeta is that of n. Like
/// `aberrate`, this takes the new observer's coordinate to the old one's. Either may be infinite.
std::complex<double> moebius(const Rotor& rotor, std::complex<double> zeta);

}  // namespace bms
