// What a file holds, without loading its modes.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "bms/core/warnings.hpp"
#include "bms/io/format.hpp"
#include "bms/waveform/convention.hpp"
#include "bms/waveform/metadata.hpp"

namespace bms {

/// One waveform in a file, as it is stored: before any times are cleaned.
struct WaveformInfo {
  std::string group;               ///< For `ReadOptions::group`; empty for the root.
  std::optional<FieldInfo> field;  ///< From the file's record, or else from a name's prefix.
  int ell_min = 0;
  int ell_max = 0;
  std::vector<std::array<int, 2>> missing_modes;  ///< Each (l, m) absent from that range.
  std::size_t samples = 0;
  double first_time = 0;
  double last_time = 0;
  Convention convention = Convention::sxs;
  Metadata metadata;                ///< Its `radius` is the one for `ReadOptions::radius`.
  bool convention_unknown = false;  ///< The file does not record it; see `ReadOptions::convention`.
};

struct FileInfo {
  Format format = Format::nrar;
  std::vector<WaveformInfo> waveforms;  ///< At least one.
};

/// Describes every waveform at `path`, which is anything that `read_waveform` accepts.
/// A failed checksum is only a warning here.
FileInfo inspect(const std::filesystem::path& path, const WarningHandler& warn = emit_warning);

}  // namespace bms
