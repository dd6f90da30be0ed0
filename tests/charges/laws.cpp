// The laws, against what the charges say of transformed Bondi data.
#include <doctest/doctest.h>

#include <cmath>

#include "bms/charges/bianchi.hpp"
#include "bms/charges/charges.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "support/elements.hpp"
#include "support/radiating.hpp"

using namespace bms;

namespace {

struct Moreschi {
  static constexpr int spin_weight = 0;
  static constexpr std::string_view name = "moreschi";
};
auto law(Moreschi) {
  using namespace symbols;
  return (old<Moreschi> - eth(eth(ethbar(ethbar(alpha))))) / pow<3>(k);
}

}  // namespace

TEST_CASE("Moreschi's supermomentum follows its law, with boosts between supertranslations") {
  const BondiData data = testing::radiating(testing::wavy_times(-3, 3, 61));
  testing::RandomElements random(4);
  const BmsElement g = supertranslation(random.real_modes(3, 0.02)) *
                       lorentz_boost(random.vector(0.05)) *
                       supertranslation(random.real_modes(2, 0.03)) *
                       lorentz_boost(random.vector(0.04)) * rotation(random.rotor());
  std::vector<double> times;
  for (int i = -8; i <= 8; ++i) times.push_back(0.1 * i);
  const auto seen =
      transform<Psi2, Shear>(data, g, {.ell_max = 16, .times = times, .spline_degree = 7});
  const Modes<0> expected = supermomentum(seen.data, Supermomentum::moreschi, 5, 7).slice(8);

  const TimeSeries<0> before = supermomentum(data, Supermomentum::moreschi, 6, 7);
  const TransformOptions options{.ell_max = 5, .times = std::vector{0.0}, .spline_degree = 7};
  CHECK(norm(transform(Waveform<Moreschi>(before, Convention::moreschi_boyle), g, options)
                 .data.slice(0) -
             expected) < 1e-9);
  const AnyWaveform any = Waveform<MoreschiSupermomentum>(before, Convention::moreschi_boyle);
  const Waveform<MoreschiSupermomentum> standard(transform(any, g, options).data);
  CHECK(norm(standard.slice(0) - expected) < 1e-9);
}

TEST_CASE("supertranslated Kerr keeps every mode that the laws add") {
  Modes<0> alpha(3);
  set_real_mode(alpha, 3, 2, {0.2, -0.1});
  const std::vector<double> times = testing::wavy_times(-5, 5, 30);
  const BondiData hole = kerr(times, 1, {0, 0, 0.7});
  const auto [seen, report] = transform(hole, supertranslation(alpha));
  CHECK(std::abs(norm(get<Shear>(seen).slice(5)) - std::sqrt(3.0)) < 1e-13);
  CHECK(report.power_lost < 1e-13);
  CHECK(get<Psi0>(seen).ell_max() == 6);
  CHECK(get<Psi1>(seen).ell_max() == 3);
  CHECK(get<Psi2>(seen).ell_max() == 2);
  // With X = -eth(alpha), and psi2 = -1.
  const Modes<2> psi0 = get<Psi0>(hole).slice(0) + 4 * eth(alpha) * get<Psi1>(hole).slice(0) -
                        6 * eth(alpha) * eth(alpha);
  CHECK(norm(get<Psi0>(seen).slice(5) - psi0) < 1e-12);
}
