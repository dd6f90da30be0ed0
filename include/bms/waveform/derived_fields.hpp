// The fields that follow from a strain. Each keeps its labels.
#pragma once

#include "bms/waveform/times.hpp"
#include "bms/waveform/waveform.hpp"

namespace bms {

/// sigma = conj(h) / 2
Waveform<Shear> shear_of(const Waveform<Strain>& h);

/// h = 2 conj(sigma)
Waveform<Strain> strain_of(const Waveform<Shear>& sigma);

/// N = dot(h)
Waveform<News> news_of(const Waveform<Strain>& h, int spline_degree = default_spline_degree);

/// psi3 = -eth(dot(h)) / 2 in the Moreschi-Boyle convention, rescaled to `convention`, or else to
/// the one that `h` is labelled with. The result says which it is in.
Waveform<Psi3> psi3_of(const Waveform<Strain>& h, std::optional<Convention> convention = {},
                       int spline_degree = default_spline_degree);

/// psi4 = -dot(dot(h)) / 2, likewise.
Waveform<Psi4> psi4_of(const Waveform<Strain>& h, std::optional<Convention> convention = {},
                       int spline_degree = default_spline_degree);

}  // namespace bms
