// Bringing two waveforms to one field, one set of modes and one list of times.
#pragma once

#include <span>
#include <vector>

#include "bms/frames/mode_list.hpp"

namespace bms::detail {

/// That one of `fields` which is the field of `model`, in its convention. The strain and the shear
/// stand in for each other. Throws if there is none.
AnyWaveformView field_like(const AnyWaveformView& model, std::span<const AnyWaveformView> fields);

/// The modes listed, or all if none is. Throws if one is not among those up to `ell_max`.
ModeList modes_to_compare(int spin_weight, int ell_max, const ModeList& listed);

/// As `resample`, but it reads only the samples that it needs, checks that they are finite, and
/// copies them if they are at these very times.
AnyWaveform sampled_at(const AnyWaveformView& waveform, const std::vector<double>& times,
                       int degree);

}  // namespace bms::detail
