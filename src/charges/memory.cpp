#include "bms/charges/memory.hpp"

#include <algorithm>

#include "bms/charges/fluxes.hpp"
#include "bms/core/error.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/waveform/series_calculus.hpp"

namespace bms {
namespace {

double checked_start(const Waveform<Strain>& h, std::optional<double> start) {
  detail::check_finite(Strain::name, -2, h.times(), h.data());
  const double time = start.value_or(h.times().front());
  if (!(time >= h.times().front() && time <= h.times().back())) {
    detail::fail<InsufficientData>("the memory cannot start at ", time,
                                   ", since the strain runs from ", h.times().front(), " to ",
                                   h.times().back(), "; choose a time just after the junk");
  }
  return time;
}

TimeSeries<-2> memory_since(const Waveform<Strain>& h, double start, int degree) {
  const TimeSeries<-2> memory = null_memory(h, {}, degree);
  return memory - value_at(memory, start, degree);
}

Waveform<Strain> with_memory_record(TimeSeries<-2> modes, const Waveform<Strain>& source,
                                    std::optional<bool> has_memory, const std::string& step) {
  Waveform<Strain> h(std::move(modes), source.convention());
  h.metadata() = source.metadata();
  h.metadata().has_memory = has_memory;
  h.metadata().record("bms: " + step);
  return h;
}

}  // namespace

MemoryTerms detail::memory_terms_of(const TimeSeries<0>& psi2, const Waveform<Shear>& sigma,
                                    int degree) {
  const Waveform<Strain> strain = strain_of(sigma);
  const TimeSeries<-2>& h = strain;
  const TimeSeries<-2> news = dot(h, degree);
  const int ell_max = h.ell_max();

  const TimeSeries<0> m = band_limit(-real(psi2 + conj(h) * news / 4), ell_max);
  // The rate of the angular-momentum aspect, and the flux of angular momentum.
  const TimeSeries<1> rate =
      band_limit((conj(h) * eth(news) - conj(news) * eth(h)) / 4 - eth(psi2), ell_max);
  const TimeSeries<-1> flux = band_limit((3 * (h * ethbar(conj(news)) - news * ethbar(conj(h))) +
                                          conj(news) * ethbar(h) - conj(h) * ethbar(news)) /
                                             8,
                                         ell_max);

  const auto magnetic = [](const TimeSeries<0>& curl) -> TimeSeries<-2> {
    return Complex(0, 2) * inverse(ethbar * eth * eth * eth)(curl);
  };
  const auto term = [&](TimeSeries<-2> modes, const char* source) {
    return with_memory_record(std::move(modes), strain, {}, text("kept the term of the ", source));
  };
  return {term(2 * inverse(eth * eth)(m), "mass aspect"),
          term(null_memory(strain, {}, degree), "energy flux"),
          term(magnetic(imag(ethbar(rate))), "angular-momentum aspect"),
          term(magnetic(imag(eth(flux))), "angular-momentum flux")};
}

Waveform<Strain> detail::balance_residual_of(const TimeSeries<0>& psi2,
                                             const Waveform<Shear>& sigma, int degree) {
  const Waveform<Strain> h = strain_of(sigma);
  const MemoryTerms j = memory_terms_of(psi2, sigma, degree);
  const TimeSeries<-2> left =
      h - j.mass_aspect - j.energy_flux - j.angular_momentum_aspect - j.angular_momentum_flux;
  return with_memory_record(left - left.front(), h, {}, "kept the residual of the balance law");
}

Waveform<Strain> add_memory(const Waveform<Strain>& h, std::optional<double> start,
                            int spline_degree) {
  if (h.metadata().has_memory.value_or(false)) {
    detail::fail<InvalidArgument>(
        "this strain has its memory already, as those of CCE and the current SXS catalog do; to "
        "start it at another time, remove it first (--remove)");
  }
  const double time = checked_start(h, start);
  return with_memory_record(h + memory_since(h, time, spline_degree), h, true,
                            detail::text("added the null memory from the time ", time));
}

// The memory is quadratic in the news, so each round gains a factor of about its size.
Waveform<Strain> remove_memory(const Waveform<Strain>& h, std::optional<double> start,
                               int spline_degree) {
  if (!h.metadata().has_memory.value_or(true)) {
    detail::fail<InvalidArgument>("this strain has no memory to remove");
  }
  const double time = checked_start(h, start);
  const double size = std::ranges::max(norm(h));
  Waveform<Strain> guess = h;
  for (int round = 0; round < 60; ++round) {
    TimeSeries<-2> next = h - memory_since(guess, time, spline_degree);
    const double change = std::ranges::max(norm(next - guess));
    guess = with_memory_record(std::move(next), h, false,
                               detail::text("removed the null memory from the time ", time));
    if (change <= 1e-13 * size) return guess;
    if (!(change < 1e3 * size)) break;
  }
  detail::fail<NoConvergence>(
      "the memory cannot be removed, since the news is not small; check that the strain and its "
      "times have one unit, and cut off any junk");
}

}  // namespace bms
