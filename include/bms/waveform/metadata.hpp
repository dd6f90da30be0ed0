// What a waveform records about its origin. It travels through transformations and into files.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace bms {

struct Metadata {
  /// A free-form log, one step a line. Each transformation adds to it.
  std::string history;

  /// SpEC's changes to the meaning of its data, as (commit, description): the strain's sign record.
  std::vector<std::array<std::string, 2>> version_history;

  /// The strain came from a file without the sign record, so it may have SpEC's old sign.
  bool sign_unconfirmed = false;

  /// The `modifications` of an SXS sidecar, as JSON text; empty if there are none.
  std::string modifications;

  bool radius_scaled_out = true;  ///< The leading power of r is multiplied in.
  bool mass_scaled_out = true;    ///< Times and values are in units of the total mass.

  /// A correction for centre-of-mass drift that the data have already had.
  std::optional<std::array<double, 3>> space_translation;
  std::optional<std::array<double, 3>> boost_velocity;

  /// The radius of the worldtube or of the extraction sphere, in the units of the times.
  std::optional<double> radius;
  bool radius_subtracted = false;  ///< The radius has been subtracted from the times.
  bool finite_radius = false;      ///< The data lie on that sphere, not on null infinity.

  /// The file did not say, so `radius_scaled_out` or `mass_scaled_out` is only what is usual.
  bool radius_scaling_unknown = false;
  bool mass_scaling_unknown = false;

  /// The times are retarded already, by more than `radius_subtracted` says.
  bool time_is_retarded = false;

  /// A psi4 that is +d^2 h/du^2, as in the Einstein Toolkit, where the SXS convention has minus
  /// that.
  bool psi4_sign_reversed = false;

  /// Whether a strain holds the memory that its own energy flux sources, if that is known.
  std::optional<bool> has_memory;

  /// The attributes with which an LVCNR file describes the binary, as JSON text; or else empty. Its
  /// vectors are in the frame that the modes had then.
  std::string binary_attributes;
  bool binary_frame_changed = false;

  /// A Weyl scalar came from a file without a convention, and was taken to be in that of SXS.
  bool convention_unknown = false;

  /// Adds a line to the history.
  void record(const std::string& step) {
    if (!history.empty() && history.back() != '\n') history += '\n';
    history += step + '\n';
  }

  friend bool operator==(const Metadata&, const Metadata&) = default;
};

namespace detail {

/// The labels of a result that is made of both. It claims a scaling or a sign only if both do,
/// keeps the records that the two do not disagree on, and has the history of each.
Metadata merged(const Metadata& a, const Metadata& b);

/// The base of whatever holds samples in time.
class Annotated {
 public:
  Metadata& metadata() & { return metadata_; }
  const Metadata& metadata() const& { return metadata_; }
  Metadata metadata() const&& { return metadata_; }

 private:
  Metadata metadata_;
};

}  // namespace detail

}  // namespace bms
