// Radiating Bondi data that are in the post-Newtonian frame of their own strain and supermomentum.
#pragma once

#include <utility>

#include "bms/charges/bianchi.hpp"
#include "bms/frames/superrest.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/waveform.hpp"

namespace bms::testing {

/// A unit mass, whose Moreschi supermomentum starts without l >= 1.
inline BondiData radiating_mass(const Waveform<Shear>& sigma) {
  const Modes<0> psi2 = -1 - (eth(eth(conj(sigma))) + sigma * dot(conj(sigma), 7)).front();
  return bondi_data(sigma, {.psi2 = psi2}, {}, 7);
}

struct OwnTargets {
  /// A unit mass that radiates the strain `h`, seen from the frame in which its centre of mass is
  /// at rest over the window.
  OwnTargets(const Waveform<Strain>& h, TimeRange window, std::optional<CircularBinary> binary = {})
      : source(radiating_mass(shear_of(h))),
        time((window.first + window.last) / 2),
        options{.window = window,
                .frame_ell_max = 4,
                .transform = {.spline_degree = 7},
                .binary = binary,
                .boost_from = BoostFrom::center_of_mass},
        centred(find_superrest_frame(source, time, options).element) {
    // The solver has turned the spin to z, which would tilt the orbit.
    centred *= rotation(reverse(split_boost_rotation(centred.lorentz_rotor()).rotation));
    const BondiData data = seen_by({});
    options.target = supermomentum(data, Supermomentum::moreschi, 4, 7);
    options.target_strain = band_limit(strain_of(get<Shear>(data)), 4);
    options.boost_from.reset();
  }

  BondiData seen_by(const BmsElement& planted) const {
    return transform(source, centred * planted,
                     {.tolerance = 1e-13, .ell_max = 9, .spline_degree = 7})
        .data;
  }

  BondiData source;
  double time;
  SuperrestOptions options;
  BmsElement centred;
};

}  // namespace bms::testing
