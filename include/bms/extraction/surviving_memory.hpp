// What integration leaves of the memory. A psi4 holds the memory's second derivative, and the part
// of that above the cutoff comes through, as a step at the merger that fades on either side.
#pragma once

#include <optional>

#include "bms/extraction/integration.hpp"

namespace bms {

/// The part of the null memory of h that integration lets through, up to `ell_max` or else that of
/// h. `settings` are those that h was integrated with, from `integration_settings`. Subtract it
/// before `add_memory`, or it counts twice.
Waveform<Strain> surviving_memory(const Waveform<Strain>& h, const IntegrationOptions& settings,
                                  std::optional<int> ell_max = {});

/// The correlation of h with that, in the (2, 0) mode around the merger. It is near 1 if psi4 held
/// the memory. The memory's sign does not depend on that of h, so near -1 psi4 had the other sign.
double memory_correlation(const Waveform<Strain>& h, const IntegrationOptions& settings);

}  // namespace bms
