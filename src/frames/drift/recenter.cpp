#include "bms/frames/recenter.hpp"

#include <array>
#include <optional>
#include <string>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"

namespace bms {
namespace {

Eigen::Vector3d translation_in_units(const Metadata& metadata, const Drift& drift) {
  return (metadata.mass_scaled_out ? 1 : drift.total_mass) * drift.translation;
}

/// Empty if there is no record.
std::string correction_text(const Metadata& metadata) {
  if (!metadata.space_translation && !metadata.boost_velocity) return "";
  const std::array<double, 3> zero{};
  return "translation " + detail::with_commas(metadata.space_translation.value_or(zero)) +
         " and boost " + detail::with_commas(metadata.boost_velocity.value_or(zero));
}

/// The translation is the position at time 0, so the two clocks must share their origin.
void warn_of_other_clock(const AnyWaveformView& waveform, const Drift& drift) {
  const Metadata metadata = waveform.metadata();
  const double first = waveform.times().front();
  const double last = waveform.times().back();
  const double fit_end = drift.window.last / (metadata.mass_scaled_out ? drift.total_mass : 1);
  if (metadata.radius && !metadata.radius_subtracted && !metadata.time_is_retarded) {
    emit_warning(detail::text("the waveform's times lag the horizons' by its radius ",
                              *metadata.radius,
                              ", so the translation is off by that times the velocity; "
                              "--subtract-radius removes the lag"));
  } else if (-first > last && fit_end > 2 * last && drift.window.last > 0) {
    emit_warning(detail::text("the waveform's times run from ", first, " to ", last,
                              ", but the drift was fitted up to ", fit_end,
                              "; if they were shifted, as to put the peak at 0, the translation is "
                              "wrong, so shift them back first"));
  } else if (last > 0 && fit_end > 2 * last) {
    emit_warning(detail::text("the waveform ends at ", last, ", but the horizons still orbit at ",
                              fit_end,
                              "; check that both are of one simulation, in the same units"));
  }
}

}  // namespace

void detail::check_uncorrected(const AnyWaveformView& waveform, EarlierCorrection earlier) {
  const std::string recorded = correction_text(waveform.metadata());
  if (!recorded.empty() && earlier == EarlierCorrection::refuse) {
    detail::fail<InvalidArgument>(
        "the ", waveform.field().name, " has already been corrected for drift, by ", recorded,
        "; a second correction would put the drift back, reversed. To insist, "
        "allow that (--allow-corrected)");
  }
}

BmsElement correction_for(const AnyWaveformView& waveform, const Drift& drift,
                          EarlierCorrection earlier) {
  detail::check_uncorrected(waveform, earlier);
  warn_of_other_clock(waveform, drift);
  return Drift{translation_in_units(waveform.metadata(), drift), drift.velocity}.element();
}

void record_correction(Metadata& metadata, const Drift& drift) {
  const std::string earlier = correction_text(metadata);
  const Eigen::Vector3d translation = translation_in_units(metadata, drift);
  metadata.space_translation = {translation.x(), translation.y(), translation.z()};
  metadata.boost_velocity = {drift.velocity.x(), drift.velocity.y(), drift.velocity.z()};
  metadata.record(detail::text("bms: removed the drift fitted from ", drift.window.first, " to ",
                               drift.window.last, ", by ", correction_text(metadata),
                               earlier.empty() ? "" : ", after an earlier correction by ",
                               earlier));
}

void record_correction(AnyBundle& bundle, const Drift& drift) {
  for (const AnyWaveform& field : bundle.fields()) {
    record_correction(bundle.get(field.field()), drift);
  }
}

bool has_correction(const Metadata& metadata, const Drift& drift) {
  const auto matches = [](const std::optional<std::array<double, 3>>& recorded,
                          const Eigen::Vector3d& fitted) {
    return recorded && (Eigen::Vector3d(recorded->data()) - fitted).norm() <= 1e-9 * fitted.norm();
  };
  return matches(metadata.space_translation, translation_in_units(metadata, drift)) &&
         matches(metadata.boost_velocity, drift.velocity);
}

}  // namespace bms
