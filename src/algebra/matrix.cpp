#include "bms/algebra/matrix.hpp"

#include <cmath>
#include <limits>

#include "algebra/checks.hpp"
#include "bms/core/error.hpp"

namespace bms {
namespace {

using Spinor = Eigen::Vector2cd;

/// A pair whose ratio is zeta and whose entries are at most 1, so that infinity is like any point.
Spinor homogeneous(std::complex<double> zeta) {
  if (std::isinf(zeta.real()) || std::isinf(zeta.imag())) return {1.0, 0.0};
  if (std::isnan(zeta.real()) || std::isnan(zeta.imag())) {
    detail::fail<InvalidArgument>("a stereographic coordinate is NaN");
  }
  return std::abs(zeta) > 1 ? Spinor{1.0, 1.0 / zeta} : Spinor{zeta, 1.0};
}

std::complex<double> spinor_ratio(const Spinor& spinor) {
  return spinor[1] == 0.0 ? std::numeric_limits<double>::infinity() : spinor[0] / spinor[1];
}

Eigen::Matrix4d unchecked_lorentz_matrix(const Rotor& rotor) {
  Eigen::Matrix4d matrix;
  for (int column = 0; column < 4; ++column) {
    FourVector axis;
    axis.components[column] = 1;
    const FourVector image = sandwich(rotor, axis);
    matrix.col(column) = Eigen::Map<const Eigen::Vector4d>(image.components);
  }
  return matrix;
}

/// The sum of (L e ~L) A / e over the basis vectors e. This is 4 L conj(c), where the complex
/// number c is L's component along the unit quaternion A.
Rotor contract_with_axes(const Eigen::Matrix4d& matrix, const SpatialRotor& unit) {
  Rotor sum;
  for (int column = 0; column < 4; ++column) {
    FourVector reciprocal;
    reciprocal.components[column] = column == 0 ? -1 : 1;
    const auto image = matrix.col(column);
    sum += FourVector{image[0], image[1], image[2], image[3]} * unit * reciprocal;
  }
  return sum;
}

}  // namespace

FourVector to_four_vector(const Eigen::Vector4d& components) {
  return to_four_vector<Eigen::Vector4d>(components);
}

Eigen::Matrix4d to_lorentz_matrix(const Rotor& rotor) {
  require_unit_rotor(rotor);
  return unchecked_lorentz_matrix(rotor);
}

// As in Shepperd's method for rotations, the largest of the four components is the one to divide
// by. Its modulus comes from the same sum, and its phase from L ~L = 1.
Rotor from_lorentz_matrix(const Eigen::Matrix4d& matrix) {
  Rotor multiple;
  double largest = 0;
  for (int i = 0; i < SpatialRotor::size; ++i) {
    SpatialRotor unit;
    unit.components[i] = 1;
    const Rotor sum = contract_with_axes(matrix, unit);
    if (sum.components[i] > largest) {
      largest = sum.components[i];
      multiple = sum;
    }
  }
  const double phase = std::arg(detail::clifford::to_complex(multiple * ~multiple)) / 2;
  const Rotor rotor = multiple * exp(-phase * basis::txyz) / (2 * std::sqrt(largest));

  const double tolerance = detail::clifford::input_tolerance<double>() * matrix(0, 0);
  if (!matrix.allFinite() || !detail::clifford::is_unit(rotor) ||
      (unchecked_lorentz_matrix(rotor) - matrix).cwiseAbs().maxCoeff() > tolerance) {
    detail::fail<InvalidArgument>(
        "the matrix is not a proper orthochronous Lorentz transformation in the order t, x, y, z");
  }
  return (rotor[basis::scalar] < 0 ? -1 : 1) * rotor;
}

// tx, ty and tz become the complex conjugates of the Pauli matrices, and txyz becomes -i.
Eigen::Matrix2cd to_sl2c(const Rotor& rotor) {
  require_unit_rotor(rotor);
  const std::complex<double> w{rotor[basis::scalar], -rotor[basis::txyz]};
  const std::complex<double> x{rotor[basis::tx], rotor[basis::zy]};
  const std::complex<double> iy{-rotor[basis::xz], rotor[basis::ty]};
  const std::complex<double> z{rotor[basis::tz], rotor[basis::yx]};
  return Eigen::Matrix2cd{{w + z, x + iy}, {x - iy, w - z}};
}

Rotor from_sl2c(const Eigen::Matrix2cd& matrix) {
  const std::complex<double> w = (matrix(0, 0) + matrix(1, 1)) / 2.0;
  const std::complex<double> x = (matrix(0, 1) + matrix(1, 0)) / 2.0;
  const std::complex<double> iy = (matrix(0, 1) - matrix(1, 0)) / 2.0;
  const std::complex<double> z = (matrix(0, 0) - matrix(1, 1)) / 2.0;
  const Rotor rotor{w.real(), x.imag(),  -iy.real(), z.imag(),
                    x.real(), iy.imag(), z.real(),   -w.imag()};
  if (!detail::clifford::is_unit(rotor)) {
    detail::fail<InvalidArgument>("a matrix of SL(2,C) has determinant 1, not ",
                                  std::conj(detail::clifford::to_complex(rotor * ~rotor)),
                                  " (divide the matrix by the square root of that)");
  }
  return rotor;
}

std::complex<double> to_stereographic(const Eigen::Vector3d& direction) {
  const Eigen::Vector3d n = detail::clifford::unit_direction(direction);
  const std::complex<double> across{n.x(), n.y()};
  // Two forms of one ratio. Each is free of cancellation on its own hemisphere.
  return spinor_ratio(n.z() > 0 ? Spinor{1 + n.z(), std::conj(across)} : Spinor{across, 1 - n.z()});
}

Eigen::Vector3d from_stereographic(std::complex<double> zeta) {
  const Spinor spinor = homogeneous(zeta);
  const std::complex<double> across = 2.0 * spinor[0] * std::conj(spinor[1]);
  const double upper = std::norm(spinor[0]);
  const double lower = std::norm(spinor[1]);
  return Eigen::Vector3d{across.real(), across.imag(), upper - lower} / (upper + lower);
}

std::complex<double> moebius(const Rotor& rotor, std::complex<double> zeta) {
  return spinor_ratio(to_sl2c(rotor) * homogeneous(zeta));
}

}  // namespace bms
