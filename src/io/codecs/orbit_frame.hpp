// The rotating frame in which RPDMB stores modes.
#pragma once

#include <span>
#include <vector>

#include "bms/algebra/rotor.hpp"
#include "io/codecs/paired_codec.hpp"

namespace bms::detail::io {

/// The rotors with these logarithms (x, y, z).
std::vector<SpatialRotor> frame_rotors(std::span<const double> log_frame);

/// Takes inertial modes to a frame that turns about the mean axis of the orbit with the phase of
/// the (2, 2) mode, so that those of a binary vary slowly and their differences are short. Any
/// frame is valid, since it serves only compression. They stay inertial if the rounding errors of
/// a rotation would not be far below the tolerance.
void follow_orbit(const PairedLayout& layout, double tolerance, RotatingModes& data, int threads);

}  // namespace bms::detail::io
