// Mismatches and hybrids.
#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/frames/hybrid.hpp"
#include "bms/frames/mismatch.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/waveform.hpp"
#include "support/chirp.hpp"
#include "support/elements.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

doctest::Approx relatively(double value, double error) {
  return doctest::Approx(value).epsilon(error).scale(0);
}

}  // namespace

TEST_CASE("a multiple rho exp(i delta) has the mismatch 1 - cos delta, down to 1e-20") {
  const Waveform<Strain> a = testing::chirp();
  for (const auto& [rho, delta] : {std::pair{1.3, 0.7}, {0.5, 3.0}, {1.0, 1e-5}, {1.0, 1e-10}}) {
    const double expected = 2 * std::pow(std::sin(delta / 2), 2);
    const double error = 1e-14 + 1e-15 / delta;
    for (const ComparisonOptions& options : std::vector<ComparisonOptions>{
             {}, {.modes = {{2, 2}, {3, -3}}}, {.direction = SkyDirection{1, 2}}}) {
      const Comparison found = comparison_of(a, std::polar(rho, delta) * a, {100.3, 500}, options);
      CHECK(found.mismatch == relatively(expected, error));
      CHECK(found.difference ==
            relatively(std::sqrt(std::pow(1 - rho, 2) / rho + 2 * expected), error));
      CHECK(found.residual == relatively(found.difference / std::sqrt(rho), 1e-14));
    }
  }
  CHECK(mismatch(a, a, {0, 600}) == 0);
  CHECK(mismatch(1e-21 * a, 3 * a, {0, 600}) < 1e-28);
}

TEST_CASE("two tones overlap as sin x / x, over exactly the window, on any times") {
  const auto tone = [](double frequency, const std::vector<double>& times) {
    return Waveform<Strain>(exp(Complex(0, frequency) * times_of(times)) * unit_mode<-2>(2, 2));
  };
  const Waveform<Strain> a = tone(0.1, testing::uneven_times(-70, 70, 0.2));
  const Waveform<Strain> b = tone(0.11, linspace(-60, 90, 301));
  const double x = 0.01 * 50.3;
  CHECK(mismatch(a, b, {-50.3, 50.3}) == relatively(1 - std::sin(x) / x, 2e-4));
  CHECK(mismatch(b, a, {-50.3, 50.3}) == mismatch(a, b, {-50.3, 50.3}));
  // It is the finer side that is interpolated.
  CHECK(mismatch(a, tone(0.1, linspace(-70, 70, 15)), {-50, 50}) < 1e-24);
}

TEST_CASE("a comparison takes the modes, or the direction, that it is given") {
  const Waveform<Strain> a = testing::chirp();
  const Waveform<Strain> b(a + 0.1 * unit_mode<-2>(3, 1) + unit_mode<-2>(5, 0));
  const Comparison all = comparison_of(a, b, {100, 500});
  const double quadrupole = mismatch(a, b, {100, 500}, {.modes = {{2, 2}, {2, -2}}});
  const double face_on = l2_difference(a, b, {100, 500}, {.direction = SkyDirection{0, 0}});
  CHECK(all.modes.size() == 21);
  CHECK(all.mismatch > 0.01);
  CHECK(quadrupole == 0);
  CHECK(face_on < 1e-15);  // Only m = 2 is seen from the pole.
  CHECK(comparison_of(a, b, {100, 500}, {.ell_max = 2}).difference == 0);

  const Series<Complex> x = time_window(evaluate(a, 1.0, 2.0), 0, 600);
  const Series<Complex> y = evaluate(band_limit(b, 4), 1.0, 2.0);
  const auto product = [](const auto& f, const auto& g) { return time_average(real(f * conj(g))); };
  CHECK(mismatch(a, b, {0, 600}, {.direction = SkyDirection{1, 2}}) ==
        relatively(1 - product(x, y) / std::sqrt(product(x, x) * product(y, y)), 1e-4));
}

TEST_CASE("a comparison takes bundles, expressions, and either convention") {
  const Waveform<Strain> h = testing::chirp();
  const TimeRange window{100, 500};
  const Waveform<Psi4> psi4 = psi4_of(h);
  const Bundle bundle(psi4, shear_of(h));
  CHECK(l2_difference(bundle, h, window) == 0);
  CHECK(l2_difference(AnyBundle(bundle), bundle, window) == 0);
  CHECK(l2_difference(in_convention(psi4, Convention::sxs), bundle, window) < 1e-15);
  CHECK(l2_difference(dot(h), news_of(h), window) < 1e-15);
  CHECK(mismatch(h | rotation({0, 0, 1}, 0.2), h, window, {.modes = {{2, 2}}}) ==
        relatively(1 - std::cos(0.4), 1e-12));
  using std::mismatch, bms::mismatch;
  CHECK(mismatch(h, h, window) == 0);
}

TEST_CASE("a comparison says why it cannot go on") {
  using doctest::Contains;
  const Waveform<Strain> h = testing::chirp();
  CHECK_THROWS_WITH_AS(comparison_of(h, time_window(h, 0, 300), {100, 500}),
                       Contains("outside the second"), InsufficientData);
  CHECK_THROWS_WITH_AS(comparison_of(h, h, {100, 100.1}), Contains("longer"), InsufficientData);
  CHECK_THROWS_WITH_AS(comparison_of(h, h, {500, 100}), Contains("empty"), InvalidArgument);
  CHECK_THROWS_WITH_AS(comparison_of(h, news_of(h), {100, 500}), Contains("same field"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(comparison_of(h, h, {100, 500}, {.modes = {{5, 5}}}), Contains("(5,5)"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(comparison_of(h, h, {100, 500}, {.modes = {{2, 0}}}), Contains("is 0"),
                       InvalidArgument);
  Waveform<Strain> other = h;
  other(300, 2, 1) = NAN;
  CHECK_THROWS_AS(comparison_of(h, other, {100, 500}), Error);
  other.metadata().mass_scaled_out = false;
  CHECK_THROWS_WITH_AS(comparison_of(h, other, {100, 200}), Contains("units"), InvalidArgument);
}

TEST_CASE("a blend is the early part, then the smooth step, then the late part") {
  const Waveform<Strain> early(Series(linspace(-50, 30.001, 41), [](double) { return 1.0; }) *
                               unit_mode<-2>(2, 2));
  const Waveform<Strain> late(Series(linspace(0, 100, 401), [](double) { return 1.0; }) *
                              (1.01 * unit_mode<-2>(2, 2) + unit_mode<-2>(3, 3)));
  testing::CaughtWarnings warnings;
  const Waveform<Strain> joined = blend(early, late, {10.001, 30.001});
  CHECK(warnings.take().empty());
  CHECK(joined.times().front() == -50);
  CHECK(joined.times().back() == 100);
  for (std::size_t i = 0; i < joined.size(); ++i) {
    const double tau = (joined.times()[i] - 10.001) / 20;
    const double step = tau <= 0 ? 0 : tau >= 1 ? 1 : 1 / (1 + std::exp(1 / tau - 1 / (1 - tau)));
    CHECK(std::abs(joined(i, 2, 2) - (1 + 0.01 * step)) < 1e-14);
    CHECK(std::abs(joined(i, 3, 3) - step) < 1e-14);
  }
  // The early sample at 10.00075 would be next to a late one.
  const std::vector<double> times = blend(early, late | translation(-0.001), {10.0009, 30}).times();
  for (std::size_t i = 1; i < times.size(); ++i) CHECK(times[i] - times[i - 1] > 0.2);

  blend(early, -late, {10, 30});
  CHECK(warnings.take().find("one sign") != std::string::npos);
  blend(late, early, {10, 30});
  CHECK(warnings.take().find("wrong order") != std::string::npos);
  CHECK_THROWS_WITH_AS(blend(early, late, {10, 40}), doctest::Contains("outside the early"),
                       InsufficientData);
  CHECK_THROWS_WITH_AS(blend(early, late, {-10, 20}), doctest::Contains("outside the late"),
                       InsufficientData);
}

TEST_CASE("the hybrid of two parts of one waveform is that waveform") {
  const Waveform<Strain> whole = testing::chirp();
  testing::RandomElements random(5);
  const BmsElement planted = random.element(3, 1e-4) * translation(-1000);
  Waveform<Strain> model = time_window(whole, 0, 420);
  Waveform<Strain> simulation =
      transform(time_window(whole, 120, 600), planted, {.ell_max = 9}).data;
  model.metadata().record("a model");
  simulation.metadata().has_memory = false;
  simulation.metadata().radius = 200;

  const Hybrid hybrid = hybridize(model, simulation, {150, 400});
  const Waveform<Strain>& h = hybrid.data;
  const double left = hybrid.comparison.difference;
  CHECK(left < 1e-8);
  CHECK(h.times().front() == 0);
  CHECK(h.times().back() > 595);
  CHECK(h.ell_max() == 9);
  CHECK(l2_difference(h, whole, {0, 595}) < 1e-7);
  CHECK(h.metadata().history.find("a model") != std::string::npos);
  CHECK(h.metadata().history.find("blended from 150 to 400") != std::string::npos);
  CHECK_FALSE(h.metadata().has_memory);
  CHECK_FALSE(h.metadata().radius);

  const Waveform<Psi3> psi3 = psi3_of(whole);
  CHECK(l2_difference(blend(AnyWaveform(psi3), psi3, {150, 400}), psi3, {0, 600}) < 1e-15);
  CHECK_THROWS_WITH_AS(hybridize(psi3, psi3, {150, 400}), doctest::Contains("only blend"),
                       InvalidArgument);

  const Bundle bundle(shear_of(simulation));
  const auto flipped = hybridize(-model, bundle, {150, 400}, {.flip_target_sign = true});
  CHECK(l2_difference(flipped.data, whole, {0, 595}) < 1e-7);
}
