// The one list of formats. A new one is a file in this folder, which defines a `Finder` and perhaps
// a `Writer`, and a line of the table under its enumerator.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "io/stored.hpp"
#include "io/writer.hpp"

namespace bms::detail::io {

/// Lists the waveforms that its format has in a source, which may be none.
using Finder = Contents(const Source& source);

struct FormatEntry {
  Format format;
  std::string_view name;
  std::string_view family;  ///< For messages. Neighbours of one family share their finder.
  Finder* find;
  const Writer* writer = nullptr;
};

Finder find_paired, find_nrar, find_cce, find_lvcnr, find_maya, find_multipoles;
extern const Writer rpdmb_writer, nrar_writer, cce_writer, lvcnr_writer;

inline constexpr std::string_view other_text = "the text of MAYA, AthenaK, GRChombo, CoRe or BAM";

/// In the order in which they are tried.
inline constexpr auto format_table = std::to_array<FormatEntry>({
    {Format::rpdmb, "rpdmb", "RPDMB, RPXMB", find_paired, &rpdmb_writer},
    {Format::rpxmb, "rpxmb", "RPDMB, RPXMB", find_paired},
    {Format::corotating_paired_xor, "corotating_paired_xor", "RPDMB, RPXMB", find_paired},
    {Format::nrar, "nrar", "NRAR", find_nrar, &nrar_writer},
    {Format::cce, "cce", "SpECTRE CCE", find_cce, &cce_writer},
    {Format::lvcnr, "lvcnr", "LVCNR", find_lvcnr, &lvcnr_writer},
    {Format::maya, "maya", "MAYA", find_maya},
    {Format::multipole_hdf5, "multipole_hdf5", "Einstein Toolkit multipoles", find_multipoles},
    {Format::multipole_ascii, "multipole_ascii", "Einstein Toolkit multipoles", find_multipoles},
    {Format::maya_ascii, "maya_ascii", other_text, find_multipoles},
    {Format::athenak, "athenak", other_text, find_multipoles},
    {Format::grchombo, "grchombo", other_text, find_multipoles},
    {Format::core, "core", other_text, find_multipoles},
    {Format::bam, "bam", other_text, find_multipoles},
});

inline const FormatEntry& entry_of(Format format) {
  const auto* entry = std::ranges::find(format_table, format, &FormatEntry::format);
  if (entry == format_table.end()) {
    fail<InvalidArgument>("there is no format numbered ", static_cast<int>(format));
  }
  return *entry;
}

}  // namespace bms::detail::io
