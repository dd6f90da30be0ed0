// The default ell_max, and the fields that a rigid element needs.
#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "support/elements.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;

namespace {

AnyBundle six_tones(int ell_max) {
  std::vector<AnyWaveform> fields;
  for (const FieldInfo& field : standard_fields().first(6)) {
    fields.push_back(
        testing::reference_tones(field, 0, ell_max).sampled(testing::even_times(-5, 5, 0.5)));
  }
  return AnyBundle(fields);
}

int default_of(const FieldInfo& field, const AnyBundle& data, const BmsElement& g) {
  return detail::default_ell_max(detail::standard_law(field), data.views(), g);
}

}  // namespace

TEST_CASE("a supertranslation above the strain's l is kept") {
  const Modes<0> alpha = testing::RandomElements(1).real_modes(6, 0.01);
  const Waveform<Strain> flat(testing::even_times(-5, 5, 1), 2);
  const Waveform<Strain> seen = flat | supertranslation(alpha);
  CHECK(seen.ell_max() == 6);
  CHECK(norm(seen.slice(2) + 2.0 * ethbar(ethbar(alpha))) < 1e-13);
  CHECK(transform(flat, supertranslation(alpha), {.ell_max = 3}).data.ell_max() == 3);
}

TEST_CASE("data that vary in time keep their l, unless alpha or a field of the law has more") {
  const AnyBundle data = six_tones(4);
  testing::RandomElements random(2);
  for (const FieldInfo& field : standard_fields().first(6)) {
    CAPTURE(field.name);
    CHECK(default_of(field, data, random.element(4, 0.3)) == 4);
    CHECK(default_of(field, data, random.element(7, 0.3)) == (field.name == "psi4" ? 4 : 7));
  }
  const AnyBundle uneven({six_tones(2).get(field_info<Psi3>()), data.get(field_info<Psi4>())});
  CHECK(default_of(field_info<Psi3>(), uneven, translation(0, {1, 0, 0})) == 4);
  CHECK(default_of(field_info<Psi3>(), uneven, translation(1.0)) == 2);
}

TEST_CASE("a rotation with a time translation needs no other field, and no law") {
  const std::vector<double> times = testing::even_times(0, 5, 0.5);
  for (const FieldInfo& field : {field_info<Psi2>(), FieldInfo{"lapse", 1}}) {
    const AnyWaveform lone = testing::reference_tones(field).sampled(times);
    const AnyWaveform seen = lone | translation(1.0) | rotation({0, 0, 1}, 0.3);
    CHECK(seen.times()[3] == times[3] - 1);
    CHECK(std::abs(seen(3, 3, 2) - lone(3, 3, 2) * std::polar(1.0, 0.6)) < 1e-15);
    const SpatialRotor point = spherical_rotor(1, 2);
    CHECK(testing::largest_gap(values_along(lone | rotation({0, 0, 1}, 0.3), point).values,
                               values_along(seen | BmsElement(), point).values) < 1e-13);
    CHECK_THROWS_WITH_AS(evaluate(lone | translation(0, {0.1, 0, 0})),
                         doctest::Contains(field.name == "psi2" ? "needs psi3" : "no law is known"),
                         Error);
  }
}

TEST_CASE("the Maxwell scalars of a moving charge are those of the boosted Coulomb field") {
  const std::vector<double> times = testing::even_times(-4, 4, 1);
  AnyWaveform coulomb(field_named("phi1"), times, 0);
  for (std::size_t i = 0; i < times.size(); ++i) coulomb(i, 0, 0) = std::sqrt(std::numbers::pi);
  const AnyBundle field({AnyWaveform(field_named("phi0"), times, 1), coulomb,
                         AnyWaveform(field_named("Phi2"), times, 1)});
  const auto g = lorentz_boost({0.0, 0.0, 0.6});
  const TransformOptions once{.times = std::vector{1.0}};
  const double theta = 0.9;
  const SpatialRotor point = spherical_rotor(theta, 0);
  const double k = (1 + 0.6 * std::cos(theta)) / 0.8;
  // The charge is 1, so phi1 = 1 / (2 k^2), and Maxwell's equations give dot(phi0) = eth(phi1).
  const double eth_k = 0.75 * std::sin(theta) / std::numbers::sqrt2;
  CHECK(std::abs(values_along<Maxwell<1>>(field | g, point, once).values[0] - 0.5 / (k * k)) <
        1e-14);
  CHECK(std::abs(values_along<Maxwell<0>>(field | g, point, once).values[0] + eth_k / (k * k * k)) <
        1e-14);
  CHECK(field_named("psim") == field_info<MoreschiSupermomentum>());
}
