// The cutoff and the taper that suit the data.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "bms/core/error.hpp"
#include "bms/extraction/integration.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "extraction/fourier.hpp"
#include "extraction/row_norms.hpp"

namespace bms {
namespace {

double period_of(double frequency) { return 2 * std::numbers::pi / frequency; }

double median_within(const Series<double>& series, double first, double last) {
  const std::vector<double>& times = series.times();
  std::vector<double> values(series.begin() + detail::row_at(times, first),
                             series.begin() + detail::row_at(times, last) + 1);
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

/// The stronger of the modes (2, 2) and (2, -2).
Series<Complex> orbital_mode(const AnyWaveformView& data) {
  const std::vector<double> times(data.times().begin(), data.times().end());
  const std::size_t columns = data.data().size() / times.size();
  const auto mode = [&](int m) {
    std::vector<Complex> values(times.size());
    for (std::size_t i = 0; i < times.size(); ++i) {
      values[i] = data.data()[i * columns + detail::to_size(mode_index(-2, 2, m))];
    }
    return Series<Complex>(times, std::move(values));
  };
  return std::ranges::max(norm(mode(2))) >= std::ranges::max(norm(mode(-2))) ? mode(2) : mode(-2);
}

/// The peak of the spectrum between two times, which finds a tone even under noise of its own size.
double strongest_frequency(const Series<Complex>& mode, double first, double last) {
  const detail::Index count =
      detail::row_at(mode.times(), last) - detail::row_at(mode.times(), first);
  if (count < 2) return 0;
  const Series<Complex> even = resample(mode, linspace(first, last, count + 1), 3);
  const Series<double> window = sin(std::numbers::pi * (times_of(even) - first) / (last - first));
  std::vector<Complex> spectrum = window * window * even;
  const detail::Index size =
      detail::quick_fourier_length(std::max<detail::Index>(1 << 16, 4 * count));
  spectrum.resize(detail::to_size(size));
  detail::Fourier(size).forward(spectrum);
  const auto power = [](Complex value) { return std::norm(value); };
  const detail::Index bin = std::ranges::max_element(spectrum, {}, power) - spectrum.begin();
  return 2 * std::numbers::pi * static_cast<double>(std::min(bin, size - bin) * count) /
         (static_cast<double>(size) * (last - first));
}

// The inspiral runs from the arrival of the waves to the last time at half their peak. Its first
// tenth may hold junk. In the middle of the next fifth, a Newtonian chirp has 1.09 times its first
// frequency.
Cutoff estimated_cutoff(const AnyWaveformView& data) {
  const Series<Complex> mode = orbital_mode(data);
  const Series<double> amplitude = norm(mode);
  const std::vector<double>& times = mode.times();
  const auto largest = [](Complex a, Complex b) { return std::norm(a) < std::norm(b); };
  if (std::ranges::max(amplitude) < std::abs(std::ranges::max(data.data(), largest)) / 100) {
    detail::fail<InsufficientData>(
        "no cutoff can be estimated, since the (2, 2) mode is far weaker than another; give one "
        "just below the lowest true angular frequency (--cutoff)");
  }
  const auto loud = [&](double level) {
    std::vector<double> found;
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (amplitude[i] >= level) found.push_back(times[i]);
    }
    return TimeRange{found.front(), found.back()};
  };
  const double end = loud(std::ranges::max(amplitude) / 2).last;
  const double arrival = loud(median_within(amplitude, (times.front() + end) / 2, end) / 16).first;
  const double length = end - arrival;
  const double frequency =
      strongest_frequency(mode, arrival + 0.1 * length, arrival + 0.3 * length);
  if (!(frequency * length >= 6 * std::numbers::pi)) {
    detail::fail<InsufficientData>(
        "no cutoff can be estimated, since the (2, 2) mode has under three cycles of inspiral; "
        "give one just below the lowest true angular frequency (--cutoff)");
  }
  return {.frequency = 0.75 * frequency, .scales_with_m = true};
}

void check_cutoff(Cutoff cutoff, std::span<const double> times) {
  if (!(std::isfinite(cutoff.frequency) && cutoff.frequency > 0)) {
    detail::fail<InvalidArgument>("the cutoff must be a positive angular frequency, not ",
                                  cutoff.frequency);
  }
  const double duration = times.back() - times.front();
  const double period = period_of(cutoff.for_m(0));
  if (duration < period) {
    detail::fail<InsufficientData>("the data last ", duration, ", less than the cutoff's period ",
                                   period, cutoff.scales_with_m ? " for m = 0" : "",
                                   "; use longer data, or a --cutoff above ",
                                   cutoff.frequency * period / duration);
  }
}

// Where the signal has died away, a short taper will do, and leaves the merger alone.
Taper usual_taper(const AnyWaveformView& data, double period) {
  const std::span<const double> times = data.times();
  const std::vector<double> norms = detail::row_norms(data);
  const auto peak = detail::to_size(std::ranges::max_element(norms) - norms.begin());
  const auto at = [&](std::size_t end) {
    const bool quiet = norms[end] < 0.1 * norms[peak];
    return std::min(period,
                    (quiet ? std::abs(times[end] - times[peak]) : times.back() - times[0]) / 4);
  };
  return {at(0), at(times.size() - 1)};
}

}  // namespace

double Cutoff::for_m(int m) const {
  if (!scales_with_m) return frequency;
  return m == 0 ? frequency / 3 : frequency * std::abs(m) / 2;
}

IntegrationOptions integration_settings(const AnyWaveformView& data, IntegrationOptions options) {
  if (data.field() != field_info<Psi4>() && data.field() != field_info<News>()) {
    detail::fail<InvalidArgument>("only psi4 and the news can be integrated, not ",
                                  data.field().name);
  }
  const std::span<const double> times = data.times();
  detail::check_spline(options.spline_degree, times.size());
  detail::check_finite(data.field().name, -2, times, data.data());
  const Cutoff cutoff = options.cutoff ? *options.cutoff : estimated_cutoff(data);
  check_cutoff(cutoff, times);
  const Taper taper =
      options.taper ? *options.taper : usual_taper(data, period_of(cutoff.frequency));
  const double duration = times.back() - times.front();
  if (!(taper.start >= 0 && taper.end >= 0 && taper.start + taper.end <= duration)) {
    detail::fail<InvalidArgument>("the taper ", taper.start, ',', taper.end,
                                  " must be two durations that together fit in the data's ",
                                  duration);
  }
  options.cutoff = cutoff;
  options.taper = taper;
  return options;
}

}  // namespace bms
