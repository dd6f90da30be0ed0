// Fixed-frequency integration, against tones and chirps.
#include "bms/extraction/integration.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "bms/charges/memory.hpp"
#include "bms/extraction/surviving_memory.hpp"
#include "bms/sphere/simple_fields.hpp"
#include "bms/waveform/derived_fields.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/series_scaling.hpp"

namespace bms::testing {
namespace {

#define CHECK_NOT_INTEGRATED(Exception, words, ...) \
  CHECK_THROWS_WITH_AS((void)(__VA_ARGS__), doctest::Contains(words), Exception)

double largest_norm(const TimeSeries<-2>& f) { return std::ranges::max(norm(f)); }

Waveform<Psi4> periodic_psi4(int samples, double omega, int m) {
  const auto t = times_of(linspace(0, samples - 1, samples));
  return {TimeSeries<-2>(exp(Complex(0, -omega) * t) * unit_mode<-2>(3, m)), Convention::sxs};
}

/// A Newtonian chirp from the frequency 0.05 at the time 0, which dies away around 1900.
Waveform<Strain> fading_chirp(const std::vector<double>& times) {
  const auto t = times_of(times);
  const Series<double> x = 1 - t / 2600;
  const Series<Complex> wave = exp(Complex(0, 0.05 * 2600 * 1.6) * pow(x, 0.625)) * pow(x, -0.25) *
                               (1 - tanh((t - 1900) / 80));
  return Waveform<Strain>(wave * unit_mode<-2>(2, 2) + conj(wave) * unit_mode<-2>(2, -2));
}

TEST_CASE("a tone of whole periods is divided by its frequency or the cutoff, at any length") {
  for (const int samples : {240, 253, 251, 2 * 127}) {
    for (const int periods : {-9, -2, 2, 9}) {
      const double omega = 2 * std::numbers::pi * periods / samples;
      const double fixed = std::copysign(std::max(std::abs(omega), 0.1), omega);
      const Waveform<Psi4> psi4 = periodic_psi4(samples, omega, 1);
      const TimeSeries<-2>& tone = psi4;
      const IntegrationOptions plain{.cutoff = Cutoff{0.1}, .taper = Taper{}};
      CHECK(largest_norm(integrate_to_strain(psi4, plain) - tone / (fixed * fixed)) < 1e-11);
      CHECK(largest_norm(integrate_to_news(psi4, plain) + Complex(0, 1) * tone / fixed) < 1e-12);
    }
  }
}

TEST_CASE("a cutoff may scale with m, and a constant integrates to zero") {
  const IntegrationOptions scaled{.cutoff = Cutoff{0.3, true}, .taper = Taper{}};
  for (const auto& [m, cutoff] : {std::pair{0, 0.1}, {1, 0.15}, {-2, 0.3}, {3, 0.45}}) {
    const double amplitude =
        largest_norm(integrate_to_strain(periodic_psi4(200, std::numbers::pi / 100, m), scaled));
    CHECK(amplitude * cutoff * cutoff == doctest::Approx(1));
  }
  CHECK(largest_norm(integrate_to_strain(periodic_psi4(200, 0, 2), scaled)) < 1e-12);
}

// The chirp starts abruptly, and what the taper spreads below the cutoff is about 1% of it.
TEST_CASE("the defaults give back a chirp, in either convention and sign, and at uneven times") {
  const auto s = times_of(linspace(0, 2500, 1500));
  const Waveform<Strain> h = fading_chirp(s + 100 * sin(s / 400));
  const auto error = [&](const AnyWaveformView& data) {
    const Waveform<Strain> back = integrate_to_strain(data);
    CHECK(back.metadata().has_memory == false);
    CHECK(!back.metadata().psi4_sign_reversed);
    return largest_norm(time_window(back - h, 600, 2500)) / largest_norm(h);
  };
  CHECK(error(psi4_of(h, Convention::sxs)) < 1e-2);
  CHECK(error(psi4_of(h, Convention::moreschi_boyle)) < 1e-2);
  CHECK(error(news_of(h)) < 1e-2);
  Waveform<Psi4> toolkit = -psi4_of(h, Convention::sxs);
  toolkit.metadata().psi4_sign_reversed = true;
  CHECK(error(toolkit) < 1e-2);
  CHECK(error(0.5 * toolkit + 0.5 * toolkit) < 1e-2);
}

TEST_CASE("a longer taper and a lower cutoff do better, and spill nothing into the quiet end") {
  const Waveform<Strain> h = fading_chirp(linspace(0, 2500, 2501));
  const Waveform<Strain> back =
      integrate_to_strain(psi4_of(h), {.cutoff = Cutoff{0.02}, .taper = Taper{900, 50}});
  CHECK(largest_norm(time_window(back - h, 1200, 2500)) < 1e-3 * largest_norm(h));
}

TEST_CASE("the estimated cutoff is just below the first frequency, despite junk and noise") {
  const auto t = times_of(linspace(-800, 2500, 3301));
  // The noise sweeps through all frequencies, and is larger than the early inspiral.
  const Series<Complex> noise = 0.007 * exp(Complex(0, 0.01) * t * t) * (1 + tanh(t / 5)) / 2;
  const Series<Complex> junk = noise + 0.01 * exp(-t * t / 400 - Complex(0, 0.7) * t);
  const Waveform<Psi4> psi4(
      TimeSeries<-2>(psi4_of(fading_chirp(t), Convention::sxs) * ((1 + tanh(t / 5)) / 2) +
                     junk * unit_mode<-2>(2, 2)),
      Convention::sxs);
  const Cutoff cutoff = integration_settings(psi4).cutoff.value();
  CHECK(cutoff.scales_with_m);
  CHECK(cutoff.frequency > 0.75 * 0.05);
  CHECK(cutoff.frequency < 0.85 * 0.05);
}

TEST_CASE("the memory that survives integration shows the sign of psi4, and must not count twice") {
  const auto t = times_of(linspace(-500, 500, 1001));
  const auto wave = 0.3 * exp(-t * t / 800 - Complex(0, 0.4) * t);
  const Waveform<Strain> bare(wave * unit_mode<-2>(2, 2) + conj(wave) * unit_mode<-2>(2, -2));
  const Waveform<Strain> whole = add_memory(bare);
  const IntegrationOptions settings =
      integration_settings(psi4_of(whole), {.cutoff = Cutoff{0.02}});
  const Waveform<Strain> h = integrate_to_strain(psi4_of(whole), settings);
  CHECK(memory_correlation(h, settings) > 0.999);
  CHECK(memory_correlation(-h, settings) < -0.999);
  CHECK(memory_correlation(integrate_to_strain(psi4_of(bare), settings), settings) == 0);

  // What is left is of second order in the memory.
  const double memory = norm(whole.back());
  CHECK(largest_norm(add_memory(h) - whole) > 0.1 * memory);
  CHECK(largest_norm(add_memory(h - surviving_memory(h, settings)) - whole) < 2e-3 * memory);
  CHECK_NOT_INTEGRATED(InvalidArgument, "integration_settings", surviving_memory(h, {}));
}

TEST_CASE("data that cannot be integrated are refused with the remedy") {
  Waveform<Psi4> psi4 = periodic_psi4(100, 0.2, 1);
  CHECK_NOT_INTEGRATED(InsufficientData, "less than the cutoff's period",
                       integrate_to_strain(psi4, {.cutoff = Cutoff{0.06}}));
  CHECK_NOT_INTEGRATED(InsufficientData, "(--cutoff)", integrate_to_strain(psi4));
  CHECK_NOT_INTEGRATED(InvalidArgument, "positive",
                       integrate_to_strain(psi4, {.cutoff = Cutoff{-1}}));
  CHECK_NOT_INTEGRATED(InvalidArgument, "taper",
                       integrate_to_strain(psi4, {.cutoff = Cutoff{0.1}, .taper = Taper{60, 60}}));
  CHECK_NOT_INTEGRATED(InvalidArgument, "not from strain",
                       integrate_to_strain(Waveform<Strain>(psi4.times(), 2)));
  CHECK_NOT_INTEGRATED(InvalidArgument, "not from news",
                       integrate_to_news(Waveform<News>(psi4.times(), 2)));
  std::vector<double> clustered = linspace(0, 1e-8, 20);
  clustered.push_back(100);
  CHECK_NOT_INTEGRATED(LimitExceeded, "--step",
                       integrate_to_strain(Waveform<Psi4>(clustered, 2), {.cutoff = Cutoff{0.1}}));
  psi4(5, 2, 0) = std::nan("");
  CHECK_THROWS_AS(integrate_to_strain(psi4, {.cutoff = Cutoff{0.1}}), InvalidArgument);
}

}  // namespace
}  // namespace bms::testing
