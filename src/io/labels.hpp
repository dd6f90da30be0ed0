// A waveform's convention and metadata, as HDF5 attributes.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "bms/io/inspect.hpp"
#include "io/hdf5/node.hpp"

namespace bms::detail::io {

/// Whether the version history has SpEC's change to the sign of the strain.
bool has_sign_record(const Metadata& metadata);
void add_sign_record(Metadata& metadata);
void remove_sign_record(Metadata& metadata);

/// A scaling that may be unknown. Its usual value then goes under the `assumed` name, so that no
/// reader takes it for a record.
struct ScalingLabel {
  bool Metadata::*value;
  bool Metadata::*unknown;
  const char* attribute;
  const char* assumed_attribute;
  const char* key;  ///< In a sidecar.
  const char* assumed_key;
};

inline constexpr std::array<ScalingLabel, 2> scaling_labels{{
    {&Metadata::mass_scaled_out, &Metadata::mass_scaling_unknown, "MIsScaledOut",
     "AssumedMIsScaledOut", "m_is_scaled_out", "assumed_m_is_scaled_out"},
    {&Metadata::radius_scaled_out, &Metadata::radius_scaling_unknown, "RIsScaledOut",
     "AssumedRIsScaledOut", "r_is_scaled_out", "assumed_r_is_scaled_out"},
}};

/// A flag's name as an attribute, and in a sidecar.
struct FlagLabel {
  bool Metadata::*value;
  const char* attribute;
  const char* key;
};

/// A file with this label records all that is known of its sign and its memory.
inline constexpr FlagLabel psi4_sign_label{&Metadata::psi4_sign_reversed, "Psi4SignIsReversed",
                                           "psi4_sign_is_reversed"};

inline constexpr std::array<FlagLabel, 5> flag_labels{{
    {&Metadata::radius_subtracted, "RadiusIsSubtracted", "radius_is_subtracted"},
    {&Metadata::finite_radius, "RadiusIsFinite", "radius_is_finite"},
    {&Metadata::time_is_retarded, "TimeIsRetarded", "time_is_retarded"},
    {&Metadata::binary_frame_changed, "BinaryFrameIsChanged", "binary_frame_is_changed"},
    psi4_sign_label,
}};

/// For any other file, takes those two from the history and the modifications.
void infer_from_records(WaveformInfo& info);

Convention convention_named(const Context& context, const std::string& name);

/// The version history as a table of two columns, and back.
std::vector<std::string> version_cells(const Metadata& metadata);
void set_version_history(Metadata& metadata, const std::vector<std::string>& cells);

/// Everything but the two histories, which each format keeps in its own place.
void write_labels(const Node& node, Convention convention, const Metadata& metadata);

/// Changes only what the attributes record.
void read_labels(const Node& node, WaveformInfo& info);

}  // namespace bms::detail::io
