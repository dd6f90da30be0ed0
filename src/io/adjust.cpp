// The changes of sign and units that a reader can ask for.
#include <algorithm>
#include <cmath>

#include "extraction/falloff.hpp"
#include "io/labels.hpp"
#include "io/names.hpp"
#include "io/stored.hpp"

namespace bms::detail::io {
namespace {

Falloff known_falloff(const Context& context, const FieldInfo& field) {
  const std::optional<Falloff> falloff = falloff_of(field);
  if (!falloff) {
    context.fail<InvalidArgument>("the dimension of ", field.name,
                                  " is unknown, so it cannot be scaled");
  }
  return *falloff;
}

double known_radius(const Context& context, const Metadata& metadata) {
  if (!metadata.radius) context.fail<InvalidArgument>("records no radius; give it (--radius)");
  return *metadata.radius;
}

/// Changes the times and the metadata, and returns the factor for the modes.
double change_units(const Context& context, const FieldInfo& field, const ReadOptions& options,
                    std::vector<double>& times, Metadata& metadata) {
  double factor = 1;
  if (options.multiply_by_radius) {
    if (metadata.radius_scaled_out && !metadata.radius_scaling_unknown) {
      context.fail<InvalidArgument>(
          "is already multiplied by the radius; omit --multiply-by-radius");
    }
    factor *= std::pow(known_radius(context, metadata), known_falloff(context, field).radius);
    metadata.radius_scaled_out = true;
    metadata.radius_scaling_unknown = false;
    metadata.record(text("bms: multiplied by the leading power of the radius ", *metadata.radius));
  }
  if (options.subtract_radius) {
    if (metadata.radius_subtracted || metadata.time_is_retarded) {
      context.fail<InvalidArgument>("its times are already shifted; omit --subtract-radius");
    }
    const double radius = known_radius(context, metadata);
    for (double& time : times) time -= radius;
    metadata.radius_subtracted = true;
    metadata.record(text("bms: subtracted the radius ", radius, " from the times"));
  }
  if (options.total_mass) {
    if (metadata.mass_scaled_out && !metadata.mass_scaling_unknown) {
      context.fail<InvalidArgument>("is already in units of the total mass; omit --total-mass");
    }
    const double mass = *options.total_mass;
    const Falloff powers = known_falloff(context, field);
    factor *= std::pow(mass, (metadata.radius_scaled_out ? 0 : powers.radius) - powers.mass);
    for (double& time : times) time /= mass;
    if (metadata.radius) *metadata.radius /= mass;
    if (metadata.space_translation) {
      for (double& component : *metadata.space_translation) component /= mass;
    }
    metadata.mass_scaled_out = true;
    metadata.mass_scaling_unknown = false;
    metadata.record(text("bms: scaled by the total mass ", mass));
  }
  return factor;
}

double settle_sign(const Context& context, const FieldInfo& field, const ReadOptions& options,
                   Metadata& metadata) {
  if (!options.flip_strain_sign) {
    if (metadata.sign_unconfirmed) {
      context.warn("the ", field.name,
                   " has no sign record and was left as it is; if it comes from an old "
                   "version of SpEC, negate it (--flip-strain-sign)");
    }
    return 1;
  }
  if (!metadata.sign_unconfirmed) {
    context.fail<InvalidArgument>(
        "the strain already has the current sign; omit --flip-strain-sign");
  }
  metadata.sign_unconfirmed = false;
  add_sign_record(metadata);
  metadata.record("bms: negated the " + field.name);
  return -1;
}

const char* whether(bool scaled, bool unknown) {
  return unknown ? "not known to be " : scaled ? "" : "not ";
}

}  // namespace

AnyWaveform with_times(const AnyWaveform& waveform, std::vector<double> times) {
  const FieldInfo& field = waveform.field();
  AnyWaveform moved(field, std::move(times),
                    unset_table(waveform.size(), field.spin_weight, waveform.ell_max()),
                    waveform.convention());
  std::ranges::copy(waveform.data(), moved.data().begin());
  moved.metadata() = waveform.metadata();
  return moved;
}

AnyWaveform adjust(const Context& context, AnyWaveform waveform, const ReadOptions& options) {
  const FieldInfo field = waveform.field();
  Metadata metadata = waveform.metadata();
  if (!metadata.radius) metadata.radius = options.radius;
  // The shear and the news that were made from a strain share its sign.
  const bool follows_strain =
      field == field_info<Strain>() ||
      (metadata.sign_unconfirmed && (field == field_info<Shear>() || field == field_info<News>()));

  std::vector<double> times = waveform.times();
  const double factor = change_units(context, field, options, times, metadata) *
                        (follows_strain ? settle_sign(context, field, options, metadata) : 1);
  if (factor != 1) {
    for (Complex& mode : waveform.data()) mode *= factor;
  }
  if (times != waveform.times()) waveform = with_times(waveform, std::move(times));
  waveform.metadata() = std::move(metadata);
  return waveform;
}

void warn_of_finite_radius(const Context& context, const Metadata& metadata) {
  if (!metadata.finite_radius) return;
  context.warn("these are finite-radius data",
               metadata.radius ? text(" (r = ", *metadata.radius, ")") : "",
               ", which only approximate null infinity; values are ",
               whether(metadata.radius_scaled_out, metadata.radius_scaling_unknown),
               "multiplied by r, times are ",
               metadata.radius_subtracted || metadata.time_is_retarded ? "" : "not ",
               "shifted by r, and the mass is ",
               whether(metadata.mass_scaled_out, metadata.mass_scaling_unknown), "scaled out");
}

}  // namespace bms::detail::io
