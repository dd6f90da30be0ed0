// Files: waveforms, frames and horizons. Link to bms::io.
#pragma once

#include "bms/core/warnings.hpp"
#include "bms/io/format.hpp"
#include "bms/io/frame.hpp"
#include "bms/io/inspect.hpp"
#include "bms/io/output_file.hpp"
#include "bms/io/read.hpp"
#include "bms/io/simulation.hpp"
#include "bms/io/spheres.hpp"
#include "bms/io/tracks.hpp"
#include "bms/io/write.hpp"
#include "bms/io/write_rotating.hpp"
