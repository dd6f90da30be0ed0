// The code shown in docs/waveform.md.
#include <doctest/doctest.h>

#include "bms/sphere.hpp"
#include "bms/waveform.hpp"
#include "support/fields.hpp"

using namespace bms;

TEST_CASE("the manual's expressions of waveforms give what it says") {
  const std::vector<double> times = testing::wavy_times(0, 10, 100);

  Waveform<Strain> h(times, 8);  // l <= 8, all zero
  for (std::size_t i = 0; i < h.size(); ++i) h(i, 2, 2) = std::polar(0.1, -0.2 * times[i]);

  const Waveform<News> news(dot(h));
  const Series<Complex> at_detector = evaluate(h, 0.4, 0.0);  // theta, phi
  const Waveform<Strain> late = time_window(h, 5.0, 10.0);

  CHECK(norm(news - Complex(0, -0.2) * h)[50] < 1e-11);
  CHECK(std::abs(at_detector[0] - 0.1 * harmonic(-2, 2, 2, spherical_rotor(0.4, 0))) < 1e-15);
  CHECK(late.times().front() >= 5);

  const Bundle data(Waveform<Psi2>(times, 8), Waveform<Shear>(conj(h) / 2));
  const auto& psi2 = get<Psi2>(data);
  const auto& sigma = get<Shear>(data);
  const TimeSeries<0> aspect = -real(psi2 + sigma * dot(conj(sigma)));

  CHECK(norm(aspect)[50] < 1e-12);  // The amplitude is steady.
}

TEST_CASE("the manual's series give what it says") {
  const Series<double> t = times_of(linspace(0, 50, 501));
  const Series<Complex> wave = exp(-t / 20 - Complex(0, 0.3) * t);
  const Waveform<Strain> h(wave * unit_mode<-2>(2, 2));

  const Series<double> frequency = -dot(phase(mode_of(h, 2, 2)));  // 0.3
  const double late = value_at(norm(h), 20);                       // 1 / e
  const Waveform<Strain> unit = h / norm(h);

  CHECK(std::ranges::max(abs(frequency - 0.3)) < 1e-11);
  CHECK(late == doctest::Approx(std::exp(-1)));
  CHECK(std::abs(unit(100, 2, 2) - std::polar(1.0, -3.0)) < 1e-14);
}
