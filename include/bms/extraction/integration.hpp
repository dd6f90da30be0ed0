// The strain and the news from psi4, by fixed-frequency integration (arXiv:1006.1632).
#pragma once

#include <cstddef>
#include <optional>

#include "bms/waveform/times.hpp"
#include "bms/waveform/view.hpp"

namespace bms {

/// The most bytes that data at uneven times may take once they are sampled evenly: 4 GiB.
inline constexpr std::size_t integration_byte_limit = std::size_t{1} << 32;

/// The angular frequency below which integration stops magnifying. It belongs just below the
/// lowest true frequency.
struct Cutoff {
  double frequency = 0;

  /// Then `frequency` is that of |m| = 2, and the others follow an orbit in the x-y plane.
  bool scales_with_m = false;

  /// `frequency`; or if it scales, |m| / 2 of that, and a third for m = 0.
  double for_m(int m) const;
};

/// The durations over which the data are turned on at their start, and off at their end.
struct Taper {
  double start = 0;
  double end = 0;
};

struct IntegrationOptions {
  /// The default scales with m, and is 3/4 of the frequency early in the inspiral.
  std::optional<Cutoff> cutoff{};

  /// The default is a period of the cutoff at each end, or less to keep clear of the peak.
  std::optional<Taper> taper{};

  int spline_degree = default_spline_degree;  ///< For uneven times.
  int threads = 0;                            ///< 0 leaves the number to OpenMP.
};

/// The options with the cutoff and the taper that integration would choose for these data.
/// Throws InsufficientData if they are shorter than the cutoff's period, or if a cutoff must be
/// estimated and they have no inspiral.
IntegrationOptions integration_settings(const AnyWaveformView& data,
                                        IntegrationOptions options = {});

/// The c in d^2 h / du^2 = c psi4, from the convention and `Metadata::psi4_sign_reversed`.
double strain_acceleration_factor(const AnyWaveformView& psi4);

/// The strain of psi4 or of the news, at the same times. It has no memory.
Waveform<Strain> integrate_to_strain(const AnyWaveformView& data,
                                     const IntegrationOptions& options = {});

Waveform<News> integrate_to_news(const AnyWaveformView& psi4,
                                 const IntegrationOptions& options = {});

}  // namespace bms
