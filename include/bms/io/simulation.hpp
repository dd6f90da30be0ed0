// The files that accompany an SXS waveform: Horizons.h5 and the simulation's metadata.
#pragma once

#include <filesystem>

#include "bms/core/warnings.hpp"
#include "bms/frames/horizons.hpp"
#include "bms/io/output_file.hpp"

namespace bms {

/// Reads SpEC's layout or the compressed one. Times are cleaned as for waveforms, so they increase;
/// masses and centres are finite. Throws FileError if horizon A or B is absent.
Horizons read_horizons(const std::filesystem::path& path,
                       const WarningHandler& warn = emit_warning);

/// Writes SpEC's layout.
void write_horizons(const std::filesystem::path& path, const Horizons& horizons,
                    const OutputOptions& options = {});

/// Reads a `metadata.json` or a `metadata.txt`. An entry that is not a finite number is absent.
SimulationMetadata read_simulation_metadata(const std::filesystem::path& path);

}  // namespace bms
