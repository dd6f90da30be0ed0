#include <doctest/doctest.h>

#include <Eigen/Core>
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <cmath>
#include <complex>
#include <numbers>
#include <sstream>
#include <unsupported/Eigen/AutoDiff>

#include "bms/algebra.hpp"
#include "support/multivectors.hpp"

namespace {

using namespace bms;
using testing::arbitrary, testing::gap;

using Dual = Eigen::AutoDiffScalar<Eigen::Matrix<double, 1, 1>>;
/// 50 digits, with expression templates.
using Wide = boost::multiprecision::cpp_dec_float_50;

template <BladeSet Blades, class T>
Multivector<Blades> slope(const Multivector<Blades, T>& a) {
  Multivector<Blades> result;
  for (int i = 0; i < a.size; ++i) result.components[i] = a.components[i].derivatives().sum();
  return result;
}

}  // namespace

TEST_CASE("numbers are coefficients, and containers of them are not") {
  static_assert(Coefficient<Dual> && Coefficient<decltype(Dual() / 2)> && Coefficient<Wide> &&
                Coefficient<decltype(Wide() * Wide())> && Coefficient<std::complex<float>>);
  static_assert(!Coefficient<Eigen::Vector3d> && !Coefficient<xt::xarray<double>> &&
                !Coefficient<Rotor> && !Coefficient<std::string> && !Coefficient<double[3]>);
  CHECK(slope(Multivector<BladeSet::even, Dual>(2)) == 0);
}

TEST_CASE("a dual rapidity gives the derivative of the Lorentz factor") {
  const Dual rapidity(0.3, 1, 0);
  const auto L = exp(rapidity / 2 * (basis::t ^ basis::x)) * exp(0.1 * (basis::t ^ basis::y));
  const double rate = sandwich(L, basis::t)[basis::t].derivatives()[0];  // sinh(0.3) cosh(0.2)
  CHECK(std::abs(rate - std::sinh(0.3) * std::cosh(0.2)) < 1e-15);
}

TEST_CASE("the derivative of exp(s B) is B exp(s B), also at s = 0 and for a null B") {
  const Bivector null = (basis::t + basis::z) ^ basis::x;
  for (const Bivector& b : {arbitrary<BladeSet::bivector>(3), null, Bivector(basis::yx)}) {
    for (const double s : {0.0, 1e-9, 0.4, 2.0}) {
      const auto rotor = exp(Dual(s, 1, 0) * b);
      CHECK(gap(slope(rotor), b * exp(s * b)) < 2e-14);
      CHECK(gap(slope(log(rotor)), b) < 1e-13);
      CHECK(gap(slope(inverse(rotor)), -b * exp(-s * b)) < 1e-11);
      CHECK(gap(slope(normalized((2 + Dual(0, 1, 0) * basis::txyz) * rotor)), slope(rotor)) <
            1e-11);
    }
  }
}

TEST_CASE("a small boost across another turns by Wigner's angle, with any number of derivatives") {
  using Gradient = Eigen::AutoDiffScalar<Eigen::VectorXd>;
  const auto both = exp(0.4 * basis::tx) * exp(Gradient(0, 3, 1) / 2 * basis::ty);
  const auto [boost, rotation] = split_boost_rotation(both);
  CHECK(gap(slope(rotation), std::tanh(0.4) / 2 * (basis::tx * basis::ty)) < 1e-15);
}

TEST_CASE("fifty digits stay fifty digits") {
  const Wide third = Wide(1) / 3;
  const auto small = [](const auto& a) { return detail::clifford::largest_component(a) < 1e-47; };
  using WideRotor = Multivector<BladeSet::even, Wide>;
  for (const int turn : {1, 9}) {
    const Multivector<BladeSet::bivector, Wide> plane =
        third * turn * basis::yx + third * basis::tz;
    const WideRotor rotor = exp(plane);
    const Wide angle = third * turn;
    const WideRotor spin = cos(angle) + sin(angle) * basis::yx;
    const WideRotor kick = cosh(third) + sinh(third) * basis::tz;
    CHECK(small(WideRotor(rotor - kick * spin)));
    CHECK(small(WideRotor(log(rotor) - plane)));
    CHECK(small(WideRotor(inverse(rotor) - ~rotor)));
    CHECK(small(WideRotor(normalized(WideRotor((3 + basis::txyz) * rotor)) - rotor)));
    CHECK(small(WideRotor(split_boost_rotation(rotor).boost - kick)));
    CHECK(abs(sandwich(rotor, basis::t)[basis::z] - sinh(2 * third)) < 1e-47);
  }
  CHECK(abs((third * basis::x / (3 * basis::x))[basis::scalar] - third / 3) < 1e-47);
}

TEST_CASE("the split of a long double rotor keeps its digits, and converts to the double one") {
  const auto kick = exp(basis::tx / 3.0L);
  const auto parts = split_rotation_boost(exp(basis::yx / 7.0L) * kick);
  CHECK(gap(evaluate(parts.boost - kick), 0) < 4 * std::numeric_limits<long double>::epsilon());
  const RotationThenBoost narrow = parts;
  CHECK(gap(narrow.boost, kick) < 1e-15);
}

TEST_CASE("an imaginary angle turns a rotation's cosine into a hyperbolic one") {
  const std::complex<double> i(0, 1);
  const auto turn = exp(0.7 * i * basis::yx);
  CHECK(gap(real(turn), std::cosh(0.7)) < 1e-15);
  CHECK(gap(imag(turn), std::sinh(0.7) * basis::yx) < 1e-15);

  const auto size = [](const auto& a) { return gap(real(a), 0) + gap(imag(a), 0); };
  const Multivector plane =
      arbitrary<BladeSet::bivector>(1) + i * arbitrary<BladeSet::bivector>(2) / 3;
  const auto rotor = exp(plane);
  CHECK(size(evaluate(log(rotor) - plane)) < 1e-14);
  CHECK(size(evaluate(inverse(rotor) - ~rotor)) < 1e-13);
  CHECK(size(evaluate(normalized((2.0 + i + basis::txyz) * rotor) - rotor)) < 1e-13);
}

TEST_CASE("complex vectors print, conjugate, and go to Eigen and back") {
  const auto m = basis::x + std::complex<double>(0, 2) * basis::y;
  std::ostringstream text;
  text << m;
  CHECK(text.str() == "(1,0) x + (0,2) y");
  CHECK(scalar_product(m, conj(m)) == 5.0);
  CHECK(to_four_vector(to_eigen(m)) == m);
  CHECK(to_four_vector(Eigen::Vector4d(1, 2, 3, 4)) == FourVector{1, 2, 3, 4});
  CHECK(to_eigen(2 * basis::t - basis::z) == Eigen::Vector4d(2, 0, 0, -1));
}

TEST_CASE("arrays hold dual numbers") {
  const xt::xtensor<double, 1> scale{1.0, 2.0, 3.0};
  const auto turns = evaluate(exp(Dual(0, 1, 0) * scalar_array(scale) * basis::yx));
  CHECK(slope(turns(2)) == 3 * basis::yx);
}
