#include "extraction/fixed_frequency.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/waveform/resample.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "core/parallel.hpp"
#include "extraction/fourier.hpp"
#include "frames/smooth_step.hpp"

namespace bms {
namespace detail {
namespace {

double mean_step(std::span<const double> times) {
  return (times.back() - times.front()) / static_cast<double>(times.size() - 1);
}

bool evenly_spaced(std::span<const double> times) {
  const double step = mean_step(times);
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (std::abs(times[i] - times[0] - static_cast<double>(i) * step) > 1e-7 * step) return false;
  }
  return true;
}

/// As fine as the data are anywhere. A lone short step, as at a restart, does not count.
std::vector<double> fourier_times(const TimeSeries<-2>& f) {
  const std::span<const double> times = f.times();
  constexpr std::size_t run = 9;
  double step = mean_step(times);
  for (std::size_t i = 0; i + run <= times.size(); ++i) {
    step = std::min(step, mean_step(times.subspan(i, run)));
  }
  const double count = std::ceil((times.back() - times.front()) / step) + 1;
  if (count * static_cast<double>(f.row(0).size_bytes()) > double{integration_byte_limit}) {
    fail<LimitExceeded>("even times at the data's finest step, ", step, ", number ", count,
                        " and pass the limit of ", integration_byte_limit >> 30,
                        " GiB; resample to a longer step (--step)");
  }
  return linspace(times.front(), times.back(), quick_fourier_length(static_cast<Index>(count)));
}

/// The duration may be zero.
double turned_on(double elapsed, double duration) {
  return elapsed >= duration ? 1 : smooth_step(elapsed / duration);
}

/// Multiplies each component exp(i omega t) by (sign(omega) / i max(|omega|, cutoff))^count.
void integrate_spectrum(std::vector<Complex>& spectrum, double step, double cutoff, int count) {
  const std::size_t size = spectrum.size();
  const double lowest = 2 * std::numbers::pi / (static_cast<double>(size) * step);
  spectrum[0] = 0;
  for (std::size_t k = 1; k < size; ++k) {
    const bool positive = 2 * k < size;
    const double omega = std::max(lowest * static_cast<double>(positive ? k : size - k), cutoff);
    for (int n = 0; n < count; ++n) spectrum[k] *= Complex(0, (positive ? -1 : 1) / omega);
  }
}

/// Zeros after tapered data keep what spills from their start from wrapping round into the
/// ringdown.
Index padded_length(std::span<const double> times, const IntegrationOptions& settings) {
  const Taper taper = settings.taper.value();
  if (taper.start == 0 && taper.end == 0) return std::ssize(times);
  const double eight_periods = 16 * std::numbers::pi / settings.cutoff.value().frequency;
  const double zeros = std::min(times.back() - times.front(), eight_periods) / mean_step(times);
  return quick_fourier_length(std::ssize(times) + static_cast<Index>(zeros));
}

void integrate_evenly(TimeSeries<-2>& f, int count, double factor,
                      const IntegrationOptions& settings) {
  const std::vector<double>& times = f.times();
  const Taper taper = settings.taper.value();
  std::vector<double> window(times.size());
  std::ranges::transform(times, window.begin(), [&](double time) {
    return factor * turned_on(time - times.front(), taper.start) *
           turned_on(times.back() - time, taper.end);
  });
  std::vector<int> ms;
  for (int ell = 2; ell <= f.ell_max(); ++ell) {
    for (int m = -ell; m <= ell; ++m) ms.push_back(m);
  }

  const Index length = padded_length(times, settings);
  std::vector<std::optional<Fourier>> transforms(to_size(thread_count(settings.threads)));
  parallel_for(std::ssize(ms), settings.threads, [&](Index column, int thread) {
    std::optional<Fourier>& fourier = transforms[to_size(thread)];
    if (!fourier) fourier.emplace(length);
    Complex* const first = f.data().data() + column;
    std::vector<Complex> mode(to_size(length));
    for (std::size_t i = 0; i < times.size(); ++i) mode[i] = window[i] * first[i * ms.size()];
    fourier->forward(mode);
    integrate_spectrum(mode, mean_step(times), settings.cutoff.value().for_m(ms[to_size(column)]),
                       count);
    fourier->inverse(mode);
    for (std::size_t i = 0; i < times.size(); ++i) first[i * ms.size()] = mode[i];
  });
}

template <Field F>
Waveform<F> integrated_to(const AnyWaveformView& data, int count,
                          const IntegrationOptions& options) {
  const bool from_psi4 = data.field() == field_info<Psi4>();
  const double factor = from_psi4 ? strain_acceleration_factor(data) : 1;
  const IntegrationOptions settings = integration_settings(data, options);
  Waveform<F> result(integrated(data, count, factor, settings), data.convention());
  Metadata& metadata = result.metadata() = data.metadata();
  metadata.psi4_sign_reversed = false;
  metadata.has_memory = false;
  metadata.record(text("bms: integrated ", factor, " times ", data.field().name, " to the ",
                       F::name, ", ", described(settings)));
  return result;
}

}  // namespace

TimeSeries<-2> integrated(const AnyWaveformView& data, int count, double factor,
                          const IntegrationOptions& settings) {
  const std::vector<double> times(data.times().begin(), data.times().end());
  TimeSeries<-2> f(times, unset_table(times.size(), -2, data.ell_max()));
  std::ranges::copy(data.data(), f.data().begin());
  if (evenly_spaced(times)) {
    integrate_evenly(f, count, factor, settings);
    return f;
  }
  TimeSeries<-2> even = resample(f, fourier_times(f), settings.spline_degree);
  integrate_evenly(even, count, factor, settings);
  return resample(even, times, settings.spline_degree);
}

std::string described(const IntegrationOptions& settings) {
  const Cutoff cutoff = settings.cutoff.value();
  const Taper taper = settings.taper.value();
  return text("with the cutoff ", cutoff.frequency, cutoff.scales_with_m ? " at |m| = 2" : "",
              " and the taper ", taper.start, ',', taper.end);
}

}  // namespace detail

double strain_acceleration_factor(const AnyWaveformView& psi4) {
  detail::check_field(psi4.field(), field_info<Psi4>());
  return (psi4.metadata().psi4_sign_reversed ? 1 : -1) *
         conversion_factor(psi4.field(), psi4.convention(), Convention::sxs);
}

Waveform<Strain> integrate_to_strain(const AnyWaveformView& data,
                                     const IntegrationOptions& options) {
  const bool from_news = data.field() == field_info<News>();
  if (!from_news && data.field() != field_info<Psi4>()) {
    detail::fail<InvalidArgument>("the strain is integrated from psi4 or the news, not from ",
                                  data.field().name);
  }
  return detail::integrated_to<Strain>(data, from_news ? 1 : 2, options);
}

Waveform<News> integrate_to_news(const AnyWaveformView& psi4, const IntegrationOptions& options) {
  if (psi4.field() != field_info<Psi4>()) {
    detail::fail<InvalidArgument>("the news is integrated from psi4, not from ", psi4.field().name);
  }
  return detail::integrated_to<News>(psi4, 1, options);
}

}  // namespace bms
