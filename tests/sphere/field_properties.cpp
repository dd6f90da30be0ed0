#include <doctest/doctest.h>

#include "bms/sphere.hpp"
#include "support/fields.hpp"
#include "support/property.hpp"

using namespace bms;

namespace {

template <int S>
Modes<S> drawn_field() {
  const int ell_max = lowest_ell(S) + *rc::gen::resize(100, rc::gen::inRange(0, 7));
  return testing::random_field<S>(ell_max, *rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));
}

}  // namespace

TEST_CASE("eth and ethbar obey Leibniz's rule") {
  testing::check_property([] {
    const auto f = drawn_field<2>();
    const auto g = drawn_field<-1>();
    RC_ASSERT(norm(eth(f * g) - eth(f) * g - f * eth(g)) < 1e-11);
    RC_ASSERT(norm(ethbar(f * g) - ethbar(f) * g - f * ethbar(g)) < 1e-11);
  });
}

TEST_CASE("the commutator of ethbar and eth is the spin weight") {
  testing::check_property([] {
    const auto defect = [](const auto& f) {
      return norm(commutator(ethbar, eth)(f) - f.spin_weight * f) +
             norm(ethbar(evaluate(eth(f))) - eth(evaluate(ethbar(f))) - f.spin_weight * f);
    };
    RC_ASSERT(defect(drawn_field<-2>()) < 1e-12);
    RC_ASSERT(defect(drawn_field<0>()) < 1e-12);
    RC_ASSERT(defect(drawn_field<3>()) < 1e-12);
  });
}

TEST_CASE("ethbar is minus the adjoint of eth") {
  testing::check_property([] {
    const auto f = drawn_field<1>();
    const auto g = drawn_field<2>();
    RC_ASSERT(std::abs(inner_product(eth(f), g) + inner_product(f, ethbar(g))) < 1e-12);
  });
}

TEST_CASE("operations on modes are those on the values at any rotor") {
  testing::check_property([] {
    const auto f = drawn_field<2>();
    const auto g = drawn_field<-2>();
    const auto k = drawn_field<1>();
    const auto angle = testing::between(-3, 3);
    const SpatialRotor point = spherical_rotor(*angle, *angle) * spherical_rotor(0, *angle);
    const Complex a = evaluate(f, point), b = evaluate(g, point), c = evaluate(k, point);
    const Complex z(*angle, *angle);
    RC_ASSERT(std::abs(evaluate(conj(z * f * k), point) - std::conj(z * a * c)) < 1e-11);
    RC_ASSERT(std::abs(evaluate(z * real(f * g) - 2, point) - (z * (a * b).real() - 2.0)) < 1e-11);
    RC_ASSERT(std::abs(evaluate(z - imag(f * g), point) - (z - (a * b).imag())) < 1e-11);
    RC_ASSERT(std::abs(evaluate(f / 4 - conj(g), point) - (a / 4.0 - std::conj(b))) < 1e-12);
  });
}

TEST_CASE("a squared modulus is that of the value at any rotor, under any band limit") {
  testing::check_property([] {
    const auto f = drawn_field<-2>();
    const auto angle = testing::between(-3, 3);
    const SpatialRotor point = spherical_rotor(*angle, *angle) * spherical_rotor(0, *angle);
    const Modes<0> square = squared_modulus(f);
    RC_ASSERT(square.ell_max() == 2 * f.ell_max());
    RC_ASSERT(std::abs(evaluate(square, point) - std::norm(evaluate(f, point))) < 1e-11);
    const int ell_max = *rc::gen::resize(100, rc::gen::inRange(0, 20));
    RC_ASSERT(norm(band_limit(squared_modulus(f), ell_max) - band_limit(square, ell_max)) < 1e-11);
    const Grid grid = Grid::gauss_legendre(square.ell_max());
    RC_ASSERT(norm(squared_modulus(on_grid(f, grid)) - on_grid(square, grid)) < 1e-11);
  });
}

TEST_CASE("a product with a band limit has the exact product's low modes") {
  testing::check_property([] {
    const auto f = drawn_field<2>();
    const auto g = drawn_field<-3>();
    const int ell_max = *rc::gen::resize(100, rc::gen::inRange(1, 20));
    const Modes<-1> exact = f * g;
    const Modes<-1> limited = band_limit(f * g, ell_max);
    RC_ASSERT(limited.ell_max() == ell_max);
    RC_ASSERT(norm(limited - band_limit(exact, ell_max)) < 1e-12);
  });
}
