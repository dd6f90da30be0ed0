// The JSON file that accompanies RPDMB and its predecessors.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "bms/io/inspect.hpp"
#include "io/writer.hpp"

namespace bms::detail::io {

inline constexpr const char* rpdmb_name = "rotating_paired_diff_multishuffle_bzip2";

/// The record of one waveform.
struct SidecarRecord {
  WaveformInfo info;  ///< Its field, convention and metadata.
  std::optional<int> spin_weight;
  std::optional<double> samples;
  std::optional<double> file_size;
  std::optional<std::string> md5;
  std::map<std::string, double> fletcher32;  ///< By dataset.
  bool untruncated = false;  ///< corotating_paired_xor then has neither pairs nor XOR.
};

/// The records by group, without slashes at either end; "" is the root.
std::map<std::string, SidecarRecord> read_sidecar(const fs::path& path);

/// The JSON that accompanies the RPDMB file with these bytes.
std::string sidecar_text(std::span<const Outgoing> fields, double tolerance, std::string_view file);

}  // namespace bms::detail::io
