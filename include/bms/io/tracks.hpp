// The tracks of two bodies, from codes that write no Horizons.h5.
#pragma once

#include <filesystem>

#include "bms/core/warnings.hpp"
#include "bms/frames/horizons.hpp"

namespace bms {

/// Reads the output of the Einstein Toolkit's puncture tracker, as a file or a run's folder, or a
/// table of t x1 y1 z1 x2 y2 z2. The masses are constant, and in the units of the table.
///
/// From when the two come closer than their total mass, `c` is their centre of mass, so that a fit
/// of the drift ends before the merger.
Horizons read_tracks(const std::filesystem::path& path, double mass1, double mass2,
                     const WarningHandler& warn = emit_warning);

}  // namespace bms
