// Laws with derivatives of alpha, against the same operators on the modes of the total alpha.
#include <doctest/doctest.h>

#include <cmath>

#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "support/elements.hpp"
#include "support/tones.hpp"

using namespace bms;

namespace {

/// The word whose letters are the bits of `Code` below its highest: 1 for eth, and 0 for ethbar.
template <unsigned Code>
constexpr auto word_of() {
  constexpr auto letter = [] {
    if constexpr (Code % 2 == 1) {
      return eth;
    } else {
      return ethbar;
    }
  }();
  if constexpr (Code < 4) {
    return letter;
  } else {
    return letter * word_of<Code / 2>();
  }
}

template <unsigned Code>
struct WordField {
  static constexpr int spin_weight = decltype(word_of<Code>())::spin_shift;
  static constexpr std::string_view name = "word";
};
template <unsigned Code>
auto law(WordField<Code> /*field*/) {
  return symbols::old<WordField<Code>> + word_of<Code>()(symbols::alpha);
}

/// Gains the supertranslation itself, as the potential of the shear does.
struct Potential {
  static constexpr int spin_weight = 0;
  static constexpr std::string_view name = "potential";
};
auto law(Potential /*field*/) {
  using namespace symbols;
  return k * (old<Potential> - alpha);
}

struct Mixture {
  static constexpr int spin_weight = 1;
  static constexpr std::string_view name = "mixture";
};
auto law(Mixture /*field*/) {
  using namespace symbols;
  return old<Mixture> + conj(Complex(0, 2) * ethbar(ethbar(eth(alpha)))) +
         pow<3>(eth)(alpha) * pow<2>(ethbar)(alpha) + X * (eth * ethbar)(alpha);
}

BmsElement boosts_between_supertranslations() {
  testing::RandomElements random(8);
  return random.element(3, 0.1) * random.element(3, 0.15) * translation(0.3, random.vector(0.2)) *
         random.element(2, 0.1);
}

const std::vector<double> word_times = testing::even_times(-6, 6, 1);

/// The value at one point of what the law adds to a field that is zero.
Complex added_by(const detail::FieldLaw& law, const BmsElement& g, const SpatialRotor& point) {
  const AnyWaveform zero(law.field, word_times, 4);
  return detail::values_along({{zero}, law, g}, point, {.times = std::vector{0.0}}).values[0];
}

}  // namespace

TEST_CASE(
    "all thirty words of up to four letters are exact, with boosts between supertranslations") {
  const BmsElement g = boosts_between_supertranslations();
  const Modes<0> total = total_supertranslation(g, 26).value;
  const SpatialRotor point = testing::RandomElements(9).rotor();
  const SpatialRotor old_point = g.at(point).rotor;
  const auto check = [&](unsigned code, const detail::FieldLaw& law, auto factor) {
    const int spin = law.field.spin_weight;
    const std::vector<Complex> harmonics = Harmonics(spin, total.ell_max())(old_point);
    Complex expected = 0.0;
    for (int ell = lowest_ell(spin); ell <= total.ell_max(); ++ell) {
      for (int m = -ell; m <= ell; ++m) {
        expected +=
            factor(ell) * total(ell, m) * harmonics[detail::to_size(mode_index(spin, ell, m))];
      }
    }
    CAPTURE(code);
    CHECK(std::abs(expected) > 1e-3);
    CHECK(std::abs(added_by(law, g, point) - expected) < 1e-9);
  };
  [&]<unsigned... I>(std::integer_sequence<unsigned, I...>) {
    (check(
         I + 2, detail::law_within<WordField<I + 2>, WordField<I + 2>>(),
         +[](int ell) { return word_of<I + 2>().factor(0, ell); }),
     ...);
  }(std::make_integer_sequence<unsigned, 30>{});
}

TEST_CASE("the fused pass and the values agree with products and conjugates of words") {
  const BmsElement g = boosts_between_supertranslations();
  const Modes<0> a = total_supertranslation(g, 26).value;
  const Grid grid = Grid::gauss_legendre(30);
  // At u' = 0, X is -eth(alpha).
  const Modes<1> on_old_sphere = Complex(0, -2) * eth(eth(ethbar(a))) +
                                 pow<3>(eth)(a) * pow<2>(ethbar)(a) - eth(a) * eth(ethbar(a));
  const GridValues<1> expected = on_grid(with_weight<0>(on_old_sphere) | g, grid);

  const Waveform<Mixture> zero(word_times, 1);
  const TransformOptions options{.ell_max = 5, .times = std::vector{0.0}};
  CHECK(norm(transform(zero, g, options).data.slice(0) - to_modes(expected, 5)) < 1e-9);
  CHECK(std::abs(values_on(zero | g, grid, options).values(0, 3, 5) - expected(3, 5)) < 1e-9);
}

TEST_CASE("a law with a bare alpha changes its field under a time translation") {
  Waveform<Potential> potential(word_times, 1);
  potential += 2.0;
  const Waveform<Potential> seen = potential | translation(0.5) | rotation({1, 0, 0}, 0.3);
  REQUIRE(seen.size() == potential.size());
  CHECK(seen.times().front() == -6.5);
  CHECK(std::abs(evaluate(seen.slice(0), 1.0, 2.0) - 1.5) < 1e-13);
  CHECK_THROWS_AS(evaluate(Waveform<Potential>({0.0, 1.0}, 1) | translation(0.5)), Error);
}
