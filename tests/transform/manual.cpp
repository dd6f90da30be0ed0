// The code in docs/transform.md.
#include <doctest/doctest.h>

#include "bms/bms.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;

TEST_CASE("the manual's ways to transform all give the same numbers") {
  const auto tones = [](const FieldInfo& field) {
    return testing::reference_tones(field).sampled(testing::even_times(0, 20, 0.1));
  };
  const Waveform<Strain> h(tones(field_info<Strain>()));
  const Waveform<Psi2> psi2(tones(field_info<Psi2>()));
  const Waveform<Psi3> psi3(tones(field_info<Psi3>()));
  const Waveform<Psi4> psi4(tones(field_info<Psi4>()));
  const auto g = translation(0.0, {0.1, 0.2, 0.0});
  const auto k = lorentz_boost({0.0, 0.0, 1e-3});

  const Waveform<Strain> seen = h | g | k;
  const auto [wide, report] = transform(h | g | k, {.tolerance = 1e-11, .ell_max = 16});

  const Bundle data(psi2, psi3, psi4);
  const Bundle<Psi2, Psi3, Psi4> all = data | g;
  const Waveform<Psi2> only = get<Psi2>(transform<Psi2>(data, g).data);

  const TransformPlan plan(h.times(), g * k);
  const Waveform<Strain> planned = plan.apply(h).data;

  const Signal signal = values_along(h | g | k, spherical_rotor(0.3, 1.2));

  const Series<double> moved = norm((h | g) - h);
  const Waveform<News> news(dot(h | g));
  const Waveform<Strain> part = time_window((h + 2 * h) | g, 5, 10);
  const Series<Complex> mixed = mode_of(get<Psi2>(data | g) - psi2, 2, 1);

  const Modes<-2> at_7 = value_at(evaluate(h | g), 7);
  CHECK(value_at(moved, 7) == doctest::Approx(norm(at_7 - value_at(h, 7))));
  CHECK(norm(value_at(news - (news_of(h) | g), 7)) < 1e-9);
  CHECK(norm(value_at(part, 7) - 3 * at_7) < 1e-9);
  CHECK(std::abs(value_at(mixed, 7) -
                 value_at(get<Psi2>(all) - resample(psi2, all.times()), 7)(2, 1)) < 1e-9);
  CHECK(testing::largest_gap(planned.data(), seen.data()) == 0);
  CHECK(testing::largest_gap(only.data(), get<Psi2>(all).data()) < 1e-10);
  CHECK(std::abs(wide(50, 3, 1) - seen(50, 3, 1)) < 1e-10);
  const auto row = std::ranges::find(signal.times, wide.times()[50]) - signal.times.begin();
  CHECK(std::abs(signal.values.at(row) -
                 Harmonics(-2, 16).sum(wide.row(50), spherical_rotor(0.3, 1.2))) < 1e-10);
}
