#include "extraction/retarded_sphere.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "bms/core/error.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "extraction/falloff.hpp"
#include "extraction/row_norms.hpp"

namespace bms::detail {
namespace {

double unit_mass(const Metadata& metadata, const ExtrapolationOptions& options) {
  if (!options.total_mass) return 1;
  if (!(std::isfinite(*options.total_mass) && *options.total_mass > 0)) {
    fail<InvalidArgument>("the total mass must be positive and finite, not ", *options.total_mass);
  }
  if (metadata.mass_scaled_out && !metadata.mass_scaling_unknown) {
    fail<InvalidArgument>(
        "the spheres are in units of the total mass already (mass_scaled_out); omit --total-mass");
  }
  return *options.total_mass;
}

double energy_within(const ExtractionSphere& sphere, const ExtrapolationOptions& options) {
  const double energy =
      options.adm_energy.value_or(sphere.adm_energy.value_or(options.total_mass.value_or(1)));
  if (!(std::isfinite(energy) && energy >= 0)) {
    fail<InvalidArgument>("the ADM energy must be finite and not negative, not ", energy,
                          "; give it (--adm-energy)");
  }
  return energy;
}

void check_record(const std::optional<Series<double>>& record, const char* name,
                  const ExtractionSphere& sphere) {
  if (!record) return;
  if (record->times() != sphere.waveform.times()) {
    fail<InvalidArgument>("the ", name, " at radius ", coordinate_radius(sphere),
                          " has other times than the waveform; resample it");
  }
  for (std::size_t i = 0; i < record->size(); ++i) {
    if (std::isfinite((*record)[i]) && (*record)[i] > 0) continue;
    fail<InvalidArgument>("the ", name, " at radius ", coordinate_radius(sphere), " is ",
                          (*record)[i], " at time ", record->times()[i],
                          "; leave that radius out (--radii)");
  }
}

/// Without a record, that of Schwarzschild's isotropic coordinates.
Series<double> areal_radius_of(const ExtractionSphere& sphere, double energy) {
  const double radius = coordinate_radius(sphere);
  const double isotropic = radius * std::pow(1 + energy / (2 * radius), 2);
  Series<double> r = sphere.areal_radius
                         ? *sphere.areal_radius
                         : Series(sphere.waveform.times(), [=](double) { return isotropic; });
  if (std::ranges::min(r) <= 2 * energy || 2 * radius <= energy) {
    fail<InvalidArgument>("the sphere at radius ", radius, " is within the horizon of the energy ",
                          energy, "; check the units of --total-mass and --adm-energy");
  }
  return r;
}

/// u = T - r*, where T is Schwarzschild's time and r* the tortoise coordinate.
Series<double> retarded_time(const ExtractionSphere& sphere, const Series<double>& r, double energy,
                             int degree) {
  const Metadata& metadata = sphere.waveform.metadata();
  Series<double> time = times_of(sphere.waveform);
  if (metadata.time_is_retarded) return time;
  if (metadata.radius_subtracted) time += coordinate_radius(sphere);
  if (sphere.lapse) {
    const Series<double> rate = *sphere.lapse / sqrt(1 - 2 * energy / r);
    time += integral(rate - 1, degree);
  }
  return energy > 0 ? time - r - 2 * energy * log(r / (2 * energy) - 1) : time - r;
}

double squares_in_time(const std::vector<double>& times, const std::vector<double>& values) {
  double sum = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    sum += (times[i] - times[i - 1]) * (values[i] * values[i] + values[i - 1] * values[i - 1]);
  }
  return sum / 2;
}

}  // namespace

double coordinate_radius(const ExtractionSphere& sphere) {
  const Metadata& metadata = sphere.waveform.metadata();
  if (!metadata.finite_radius) {
    fail<InvalidArgument>("this ", sphere.waveform.field().name,
                          " is on null infinity already: its metadata do not say finite_radius");
  }
  if (!metadata.radius || !(std::isfinite(*metadata.radius) && *metadata.radius > 0)) {
    fail<InvalidArgument>("a sphere records no positive radius; give it (--radius)");
  }
  return *metadata.radius;
}

RetardedSphere retarded(const ExtractionSphere& sphere, const ExtrapolationOptions& options) {
  const AnyWaveform& waveform = sphere.waveform;
  const std::optional<Falloff> falloff = falloff_of(waveform.field());
  if (!falloff) {
    fail<InvalidArgument>("it is not known how ", waveform.field().name,
                          " falls off with the radius, so it cannot be extrapolated");
  }
  const double radius = coordinate_radius(sphere);
  const double mass = unit_mass(waveform.metadata(), options);
  const double energy = energy_within(sphere, options);
  check_spline(options.spline_degree, waveform.size());
  check_record(sphere.areal_radius, "areal radius", sphere);
  check_record(sphere.lapse, "lapse", sphere);

  const Series<double> r = areal_radius_of(sphere, energy);
  const Series<double> u = retarded_time(sphere, r, energy, options.spline_degree) / mass;
  if (const auto back = std::ranges::adjacent_find(u, std::greater_equal()); back != u.end()) {
    fail<InvalidArgument>("the retarded time at radius ", radius, " runs backward from ", *back,
                          ", where the areal radius jumps; leave that radius out (--radii)");
  }
  const double stored = waveform.metadata().radius_scaled_out ? radius : 1;
  return {.waveform = &waveform,
          .times = u,
          .areal_radius = r / mass,
          .adm_energy = energy / mass,
          .unit = std::pow(mass / stored, falloff->radius) / std::pow(mass, falloff->mass),
          .power = falloff->radius};
}

std::vector<std::string> assumptions_for(std::span<const ExtractionSphere> spheres,
                                         const ExtrapolationOptions& options) {
  std::vector<std::string> assumed;
  const auto note = [&](bool applies, const std::string& phrase) {
    if (applies && std::ranges::count(assumed, phrase) == 0) assumed.push_back(phrase);
  };
  for (const ExtractionSphere& sphere : spheres) {
    const Metadata& metadata = sphere.waveform.metadata();
    note(!options.adm_energy && !sphere.adm_energy,
         text("the ADM energy is E = ", energy_within(sphere, options), " (--adm-energy)"));
    note(!sphere.areal_radius, "the areal radius is R (1 + E/2R)^2 at the coordinate radius R");
    note(!sphere.lapse && !metadata.time_is_retarded,
         "the lapse is Schwarzschild's, so the coordinate time needs no correction");
    note(metadata.radius_scaling_unknown,
         text("the values are ", metadata.radius_scaled_out ? "" : "not ", "multiplied by R"));
  }
  return assumed;
}

TimeRange wanted_times(TimeRange covered, const ExtrapolationOptions& options) {
  if (!options.window) return covered;
  const auto [first, last] = *options.window;
  if (!(first < last && first < covered.last && covered.first < last)) {
    fail<InsufficientData>("the window from ", first, " to ", last,
                           " has none of the retarded times, which run from ", covered.first,
                           " to ", covered.last);
  }
  return {std::max(first, covered.first), std::min(last, covered.last)};
}

void complete(Extrapolated& result, const Metadata& sphere, const ExtrapolationOptions& options,
              const std::string& method) {
  const std::vector<double>& times = result.waveform.times();
  const double power = squares_in_time(times, row_norms(result.waveform));
  result.relative_error = power == 0 ? 0 : std::sqrt(squares_in_time(times, result.error) / power);

  Metadata& metadata = result.waveform.metadata() = sphere;
  metadata.radius.reset();
  metadata.finite_radius = metadata.radius_subtracted = metadata.radius_scaling_unknown = false;
  metadata.radius_scaled_out = metadata.time_is_retarded = true;
  // The memory builds up over times longer than the radii, which a series in 1/r cannot follow.
  if (result.waveform.field() == field_info<Strain>()) {
    metadata.has_memory = metadata.has_memory.value_or(false);
  }
  metadata.record(text("bms: extrapolated to null infinity at order ", options.order, ' ', method));
  for (const std::string& phrase : result.assumptions) metadata.record("bms: assumed " + phrase);
  if (options.total_mass) {
    metadata.mass_scaled_out = true;
    metadata.mass_scaling_unknown = false;
    if (metadata.space_translation) {
      for (double& component : *metadata.space_translation) component /= *options.total_mass;
    }
    metadata.record(text("bms: scaled by the total mass ", *options.total_mass));
  }
}

}  // namespace bms::detail
