// The formats of waveform files.
#pragma once

#include <filesystem>
#include <string_view>

namespace bms {

enum class Format {
  nrar,                   ///< SXS: a dataset for each mode. Can be written.
  rpdmb,                  ///< SXS: compressed, with a JSON sidecar. Can be written.
  rpxmb,                  ///< The predecessor of RPDMB.
  corotating_paired_xor,  ///< The predecessor of RPXMB.
  cce,                    ///< SpECTRE's characteristic extraction. Can be written.
  multipole_hdf5,         ///< The Einstein Toolkit's Multipole thorn.
  multipole_ascii,        ///< The same, as a text file for each mode.
  lvcnr,                  ///< LIGO's injections: splines of amplitude and phase. Can be written.
  maya,                   ///< The MAYA catalog: psi4 at several radii.
  maya_ascii,             ///< MAYA's own output: a text file for each mode.
  athenak,                ///< AthenaK: text files of the real and the imaginary parts.
  grchombo,               ///< GRChombo and GRTeclyn: a text file for each mode, with all radii.
  core,                   ///< The text files of the CoRe database.
  bam,                    ///< BAM: a text file for each mode.
};

/// The enumerator's name.
std::string_view to_string(Format format);

/// The inverse of `to_string`, in any case. Throws for any other name.
Format format_named(std::string_view name);

/// The format of a file, from its content, or of a folder of multipole files.
/// Throws FileError if it holds no waveform.
Format detect_format(const std::filesystem::path& path);

constexpr bool is_writable(Format format) {
  return format == Format::nrar || format == Format::rpdmb || format == Format::cce ||
         format == Format::lvcnr;
}

/// The highest l in a CCE file that is written: its legend must fit an attribute of 64 kB.
inline constexpr int cce_ell_limit = 43;

}  // namespace bms
