#include "bms/waveform/metadata.hpp"

#include <algorithm>
#include <sstream>

namespace bms::detail {
namespace {

/// What one side records and the other does not contradict.
template <class Record>
Record uncontradicted(const Record& a, const Record& b) {
  if (a == Record{}) return b;
  return b == Record{} || a == b ? a : Record{};
}

}  // namespace

Metadata merged(const Metadata& a, const Metadata& b) {
  if (a == b || b == Metadata{}) return a;
  if (a == Metadata{}) return b;
  Metadata both;
  both.history = a.history;
  const std::string known = '\n' + a.history + '\n';
  std::istringstream lines(b.history);
  for (std::string line; std::getline(lines, line);) {
    if (known.find('\n' + line + '\n') == std::string::npos) both.record(line);
  }

  both.sign_unconfirmed = a.sign_unconfirmed || b.sign_unconfirmed;
  // One side's sign record says nothing of the other's sign.
  const bool doubts_a = b.sign_unconfirmed && !a.sign_unconfirmed;
  const bool takes_b = doubts_a || (!a.sign_unconfirmed && a.version_history.empty());
  both.version_history = takes_b ? b.version_history : a.version_history;

  both.modifications = uncontradicted(a.modifications, b.modifications);
  both.space_translation = uncontradicted(a.space_translation, b.space_translation);
  both.boost_velocity = uncontradicted(a.boost_velocity, b.boost_velocity);
  both.radius = uncontradicted(a.radius, b.radius);
  both.radius_subtracted = a.radius_subtracted || b.radius_subtracted;
  both.finite_radius = a.finite_radius || b.finite_radius;
  both.radius_scaled_out = a.radius_scaled_out && b.radius_scaled_out;
  both.mass_scaled_out = a.mass_scaled_out && b.mass_scaled_out;
  both.radius_scaling_unknown = a.radius_scaling_unknown || b.radius_scaling_unknown;
  both.mass_scaling_unknown = a.mass_scaling_unknown || b.mass_scaling_unknown;
  both.time_is_retarded = a.time_is_retarded || b.time_is_retarded;
  both.psi4_sign_reversed = a.psi4_sign_reversed || b.psi4_sign_reversed;
  both.has_memory = uncontradicted(a.has_memory, b.has_memory);
  both.binary_attributes = uncontradicted(a.binary_attributes, b.binary_attributes);
  both.binary_frame_changed = a.binary_frame_changed || b.binary_frame_changed;
  both.convention_unknown = a.convention_unknown || b.convention_unknown;
  return both;
}

}  // namespace bms::detail
