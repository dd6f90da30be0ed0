#include "bms/frames/recenter.hpp"

#include <array>
#include <optional>
#include <string>

#include "bms/core/error.hpp"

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

}  // namespace

BmsElement correction_for(const AnyWaveformView& waveform, const Drift& drift,
                          EarlierCorrection earlier) {
  const Metadata metadata = waveform.metadata();
  const std::string recorded = correction_text(metadata);
  if (!recorded.empty() && earlier == EarlierCorrection::refuse) {
    detail::fail<InvalidArgument>(
        "the ", waveform.field().name, " has already been corrected for drift, by ", recorded,
        "; a second correction would put the drift back, reversed. To insist, "
        "allow that (--allow-corrected)");
  }
  return Drift{translation_in_units(metadata, drift), drift.velocity}.element();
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
