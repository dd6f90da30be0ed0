// Reading waveforms. The format is recognised from the content.
//
// A path names a file, a group in one ("file.h5/Extrapolated_N3.dir"), or the folder of an Einstein
// Toolkit run. Nothing is rescaled or shifted unless an option says so, and the convention is
// Convention::sxs unless the file records another or `ReadOptions::convention` gives one.
#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>

#include "bms/core/warnings.hpp"
#include "bms/waveform/bundle.hpp"

namespace bms {

/// The most times that a file may claim for one waveform.
inline constexpr std::size_t file_sample_limit = 100'000'000;

/// The most bytes that one waveform in a file may take once it is loaded: 16 GiB.
inline constexpr std::size_t file_byte_limit = std::size_t{1} << 34;

/// Messages name each option as the command spells it: `total_mass` is --total-mass.
struct ReadOptions {
  /// Chooses among a file's fields, or names the field of a file that does not say it.
  std::optional<FieldInfo> field{};
  /// Chooses among a file's groups. The default is the only one, or else extrapolation order 2.
  std::string group{};
  /// Chooses among a file's radii, or gives the radius of a file that does not record it.
  std::optional<double> radius{};

  /// Takes absent modes as zero, instead of refusing the file.
  bool zero_missing_modes = false;
  /// Only warns when a file disagrees with its sidecar.
  bool ignore_checksum = false;
  /// Negates a strain that lacks the sign record, and adds the record.
  bool flip_strain_sign = false;

  /// Multiplies finite-radius data by the leading power of the radius.
  bool multiply_by_radius = false;
  /// Subtracts the radius from the times, before any scaling by the mass.
  bool subtract_radius = false;
  /// Brings times and values from code units to units of this mass.
  std::optional<double> total_mass{};

  int threads = 0;  ///< 0 leaves the number to OpenMP.
  WarningHandler warn = emit_warning;

  /// The convention of the Weyl scalars in a file that does not record it.
  std::optional<Convention> convention{};
  /// Takes a mode that is absent, or always zero, as (-1)^l conj of its partner at -m.
  bool fill_by_symmetry = false;
};

/// One waveform, of whichever field the file holds.
AnyWaveform read_waveform(const std::filesystem::path& path, const ReadOptions& options = {});

/// One waveform of the field F. Throws if the file records another, or its name says another.
template <Field F>
Waveform<F> read(const std::filesystem::path& path, ReadOptions options = {}) {
  options.field = field_info<F>();
  return Waveform<F>(read_waveform(path, options));
}

/// Every field of these files, such as a CCE file or a file for each field, as one bundle.
/// Here `options.field` only names the field of a file that gives no sign of its own.
AnyBundle read_bundle(std::span<const std::filesystem::path> paths,
                      const ReadOptions& options = {});

inline AnyBundle read_bundle(std::initializer_list<std::filesystem::path> paths,
                             const ReadOptions& options = {}) {
  return read_bundle(std::span(paths.begin(), paths.size()), options);
}

inline AnyBundle read_bundle(const std::filesystem::path& path, const ReadOptions& options = {}) {
  return read_bundle(std::span(&path, 1), options);
}

/// SXS's name for the order of extrapolation that these options choose, such as
/// "Extrapolated_N2.dir", for `WriteOptions::alias`. Empty if the file's groups do not say.
std::string extrapolation_group(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace bms
