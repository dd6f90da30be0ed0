#include "bms/extraction.hpp"

#include "call.hpp"
#include "spheres.hpp"

namespace bms::python {

template <>
struct Convert<Taper> : ConvertPair<Taper> {};

const char* describe(auto& visit, Cutoff& cutoff) {
  visit("frequency", cutoff.frequency);
  visit("scales_with_m", cutoff.scales_with_m);
  return "Cutoff";
}

const char* describe(auto& visit, IntegrationOptions& options) {
  visit("cutoff", options.cutoff);
  visit("taper", options.taper);
  visit("spline_degree", options.spline_degree);
  visit("threads", options.threads);
  return as_options;
}

const char* describe(auto& visit, ExtrapolationOptions& options) {
  visit("order", options.order);
  visit("total_mass", options.total_mass);
  visit("adm_energy", options.adm_energy);
  visit("window", options.window);
  visit("spline_degree", options.spline_degree);
  visit("threads", options.threads);
  return as_options;
}

const char* describe(auto& visit, Extrapolated& result) {
  visit("waveform", result.waveform);
  visit("error", result.error);
  visit("relative_error", result.relative_error);
  visit("noise_gain", result.noise_gain);
  visit("assumptions", result.assumptions);
  visit("integration", result.integration);
  return "Extrapolated";
}

void add_extraction(Functions& f) {
  f.add("extrapolate(spheres, options)",
        [](const std::vector<ExtractionSphere>& spheres, const ExtrapolationOptions& options) {
          return extrapolate(spheres, options);
        });
  f.add("extrapolate_perturbatively(sphere, options, integration)", &extrapolate_perturbatively);
  f.add("integration_settings(data, options)", &integration_settings);
  f.add("integrate_to_strain(data, options)", &integrate_to_strain);
  f.add("integrate_to_news(psi4, options)", &integrate_to_news);
  f.add("surviving_memory(h, settings, ell_max)", &surviving_memory);
  f.add("memory_correlation(h, settings)", &memory_correlation);
}

}  // namespace bms::python
