// `data | g` as an operand. Under a translation along z, a tone is known at every point and time.
#include <doctest/doctest.h>

#include <algorithm>

#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/tones.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

constexpr double lazy_omega = 0.3;

Waveform<Strain> lazy_tone(const std::vector<double>& times, int ell_max = 8) {
  const auto wave = exp(Complex(0, -lazy_omega) * times_of(times));
  return Waveform<Strain>(band_limit(wave * unit_mode<-2>(2, 2), ell_max));
}

double top(const auto& data) { return std::ranges::max(norm(data)); }

}  // namespace

TEST_CASE("beside samples, h | g is computed at their times, cut to its complete slices") {
  const auto h = lazy_tone(testing::uneven_times(0, 70, 0.1));
  const auto g = translation(1.234, {0, 0, 0.2});
  const Series<Complex> moved = evaluate((h | g) - h, 0.7, 0.0);
  CHECK(moved.times() == time_window(h, 0, 70 - 1.434).times());
  const Complex factor = std::polar(1.0, -lazy_omega * (1.234 - 0.2 * std::cos(0.7))) - 1.0;
  CHECK(top(moved - factor * evaluate(h, 0.7, 0.0)) < 1e-10);
  CHECK(top(norm((h | translation(2.0)) - h) - 2 * std::sin(lazy_omega)) < 1e-10);
}

TEST_CASE("among lazy operands the first one's times serve, and alone it is the eager result") {
  const auto h = lazy_tone(testing::uneven_times(0, 70, 0.1));
  const auto g = translation(0.5, {0.1, 0, 0}) * lorentz_boost({0, 1e-3, 0});
  const Waveform<Strain> eager = h | g;
  const Waveform<Strain> lazy = 1 * (h | g);
  CHECK(lazy.times() == eager.times());
  CHECK(top(lazy - eager) < 1e-13);
  CHECK(lazy.metadata().history == eager.metadata().history);
  CHECK((h | g).times() == eager.times());
  CHECK(norm((h | g).back() - eager.back()) < 1e-10);
  CHECK(norm((h | g) - (h | translation(-3.0))).times() == time_window(eager, 3, 99).times());
  CHECK(top(dot(h | g) - dot(eager)) < 1e-9);
  CHECK(top(integral(h | g) - integral(eager)) < 1e-10);
}

TEST_CASE("an integral beside h | g still starts at its own first time") {
  const auto h = lazy_tone(linspace(0, 40, 401), 2);
  const Series<double> gap = norm(integral(h) - 0 * (h | translation(-5.0)));
  CHECK(gap.times().front() == 5);
  CHECK(top(gap - norm(integral(h))) < 1e-12);
}

TEST_CASE("an expression under | g is the transformation of its value") {
  const auto a = lazy_tone(linspace(0, 70, 701), 6);
  const Waveform<Strain> b(dot(a));
  const Waveform<Strain> sum = a + 2 * b;
  const auto g = translation(0.0, {0.2, 0, 0.1});
  const Waveform<Strain> expected = sum | g;
  const auto make = [&] { return (a + 2 * Waveform<Strain>(b)) | g; };
  const Waveform<Strain> whole = make();
  CHECK(top(whole - expected) == 0);
  CHECK(top(time_window(make(), 30, 40) - time_window(expected, 30, 40)) < 1e-10);
  CHECK(top(make() - expected) < 1e-10);
  CHECK(top(((a | g) + 2 * (b | g) | inverse(g)) - sum) < 1e-7);
  CHECK(top(transform(sum | g, inverse(g)).data - sum) == 0);
  CHECK(top(TransformPlan(a.times(), g).apply(a + 2 * b).data - expected) == 0);
  CHECK(values_along(make(), 1.0).values == values_along(sum | g, 1.0).values);
}

TEST_CASE("a window on h | g reads only its own times, and resampling interpolates once") {
  auto h = lazy_tone(linspace(0, 200, 2001), 2);
  h(1900, 2, 2) = std::nan("");
  const Waveform<Strain> early = time_window(h | translation(0.0, {0, 0, 1e-3}), 10, 20);
  CHECK(early.size() == 101);
  const Waveform<Strain> sparse = resample(h | translation(2.0), {1.0, 33.33});
  CHECK(std::abs(sparse(1, 2, 2) - std::polar(1.0, -lazy_omega * 35.33)) < 1e-11);
  const auto rate = resample(dot(time_window(h, 0, 99) | translation(2.0)), {1.0, 33.33});
  CHECK(std::abs(rate(1, 2, 2) - Complex(0, -lazy_omega) * sparse(1, 2, 2)) < 1e-9);
  CHECK_THROWS_AS(resample(h | translation(2.0), {199.0}), InsufficientData);
  CHECK_THROWS_AS(time_window(h | translation(2.0), 199, 200), InsufficientData);
  CHECK_THROWS_AS(norm((h | translation(500.0)) - h), InsufficientData);
}

TEST_CASE("a rotation in an expression needs no spline, and one field of a bundle stays lazy") {
  const auto few = lazy_tone({0, 1, 2}, 2);
  CHECK(top((few | rotation({0, 0, 1}, 0.4)) - std::polar(1.0, 0.8) * few) < 1e-15);

  const auto h = lazy_tone(linspace(0, 30, 301), 6);
  const Bundle data(psi3_of(h), psi4_of(h));
  const auto g = translation(0.0, {0.1, 0, 0});
  const Bundle<Psi3, Psi4> seen = data | g;
  CHECK(top(get<Psi3>(data | g) - get<Psi3>(seen)) < 1e-10);
  CHECK(top(get<Psi3>(AnyBundle(data) | g) - get<Psi3>(seen)) < 1e-10);
  CHECK(top(get<Psi3>(time_window(data | g, 5, 9)) - get<Psi3>(time_window(seen, 5, 9))) < 1e-10);
  CHECK(top(get<Strain>(Bundle(h | g, get<Psi4>(data | g))) - (h | g)) < 1e-10);
}
