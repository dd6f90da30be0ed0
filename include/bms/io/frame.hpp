// BMS elements in files.
#pragma once

#include <filesystem>
#include <string>

#include "bms/group/bms_element.hpp"
#include "bms/io/output_file.hpp"
#include "bms/waveform/metadata.hpp"

namespace bms {

/// Versioned JSON from which `frame_from_json` recovers every factor, to the bit.
std::string frame_to_json(const BmsElement& frame);

/// Throws FileError, naming the cause, unless `json` is a valid frame.
BmsElement frame_from_json(const std::string& json);

/// Writes `frame_to_json(frame)`.
void save_frame(const std::filesystem::path& path, const BmsElement& frame,
                const OutputOptions& options = {});

/// Reads that JSON, or the HDF5 file of one of scri's BMSTransformations ("file.h5/group" if it
/// holds several).
BmsElement load_frame(const std::filesystem::path& path);

/// The same, for use on the data with these labels. scri finds the frames of CCE data in the time
/// t - R, so one of its frames is refused for data whose radius has not been subtracted.
BmsElement load_frame(const std::filesystem::path& path, const Metadata& data);

namespace detail {

/// Whether `load_frame` takes this file for one of scri's.
bool is_scri_frame(const std::filesystem::path& path);

}  // namespace detail
}  // namespace bms
