// What each format's reader hands over, and the steps that all formats share.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "bms/io/inspect.hpp"
#include "bms/io/read.hpp"
#include "io/text/name_parts.hpp"
#include "io/times.hpp"

namespace bms::detail::io {

/// The numbers in a file: a row for each time, with all modes over the range of `WaveformInfo`.
struct RawModes {
  std::vector<double> times;
  ComplexArray<2> modes;
  std::vector<SpatialRotor> frames{};  ///< Of each row; empty if the frame is inertial.
};

/// What a file records of an extraction sphere. The tables have a time and a value.
struct SphereGeometry {
  std::optional<Table> areal_radius{};
  std::optional<Table> lapse{};
  std::optional<double> adm_energy{};
  std::optional<double> coordinate_radius{};  ///< If a name gives it only roughly.
};

/// A waveform that has been found in a file, but not yet loaded.
struct Stored {
  /// Without the times, and with `field` only if the file records it.
  WaveformInfo info{
      .group = "", .field = {}, .missing_modes = {}, .metadata = {}, .convention_unknown = true};
  std::optional<FieldInfo> named_field{};  ///< What a name's prefix says.
  std::optional<int> spin_weight{};        ///< If recorded.
  std::function<void(const Context&, const ReadOptions&)> verify{};
  std::function<std::vector<double>()> times{};
  std::function<RawModes(const Context&, const ReadOptions&)> load{};
  RowOrder row_order = RowOrder::in_time;
  bool needs_sign_record = false;      ///< The format has held strains with SpEC's old sign.
  std::string identity{};              ///< If not empty, equal for all names of one waveform.
  std::vector<std::string> aliases{};  ///< Its groups other than `info.group`.
  std::function<SphereGeometry()> geometry{};
  std::optional<double> radius_in_code_units{};  ///< It answers to this radius too.

  const std::optional<FieldInfo>& likely_field() const {
    return info.field ? info.field : named_field;
  }
};

struct Contents {
  Format format;
  std::vector<Stored> waveforms;
  std::vector<std::string> broken_links{};  ///< Why each could not be followed.
};

/// Recognises the format, and lists the waveforms. Throws, with a remedy, if there are none.
Contents find_waveforms(const fs::path& path);

/// A file or a folder that each format is asked about.
struct Source {
  fs::path path;
  std::optional<Node> hdf5{};          ///< Absent for a folder or any other file.
  std::vector<std::string> objects{};  ///< The descendants of `hdf5`.

  /// One of the objects, or a group above one.
  Node operator[](const std::string& object) const {
    if (!hdf5) Context{path.string()}.fail("is not an HDF5 file");
    return (*hdf5)[object];
  }
};

/// Adds what the names of the file and the group say, where the file records nothing: the field,
/// a finite radius, and the units.
void read_names(const fs::path& file, Stored& stored);

/// Sets `geometry` from SpEC's datasets in the waveform's group, after `times` has been set.
void describe_spec_sphere(const Node& group, Stored& stored);

/// The waveforms at a path that have the group and the radius of the options.
Contents find_candidates(const Context& context, const fs::path& path, const ReadOptions& options);

/// Verifies, loads and adjusts.
AnyWaveform read_stored(const Context& context, const Stored& stored,
                        const std::optional<FieldInfo>& given, const ReadOptions& options);

/// Whether the data, taken as this field, may have SpEC's old sign.
bool sign_is_unconfirmed(const Stored& stored, const std::optional<FieldInfo>& field);

/// The same numbers and labels, at as many other times.
AnyWaveform with_times(const AnyWaveform& waveform, std::vector<double> times);

/// Cleans the times, checks the modes, and rotates them to the inertial frame.
AnyWaveform load_waveform(const Context& context, const Stored& stored, const FieldInfo& field,
                          const ReadOptions& options);

/// Applies the options that change signs and units.
AnyWaveform adjust(const Context& context, AnyWaveform waveform, const ReadOptions& options);

/// Says which scalings data at a finite radius have had.
void warn_of_finite_radius(const Context& context, const Metadata& metadata);

// For formats that keep a table (time, real part, imaginary part) for each mode.

/// Sets the range of l and the missing modes. `present` is sorted.
void describe_modes(const Context& context, std::span<const Mode> present, WaveformInfo& info);

/// One table from the series of the modes `present`. Missing modes are zero.
RawModes gather_modes(const Context& context, std::span<const Mode> present,
                      std::span<const TimedTable> series, const Aligned& aligned, int threads);

inline std::string mode_name(const Mode& mode) { return text('(', mode[0], ", ", mode[1], ')'); }

}  // namespace bms::detail::io
