"""Print scri's charges of one radiating solution, as tests/reference/scri_charges.csv holds them.

    python benchmarks/scri_charges.py > tests/reference/scri_charges.csv
    test_frames --test-case='*scri*' --success

The test builds the same solution from the same closed forms, and prints each difference.
"""

import numpy as np
import scri
import sxs
from numpy.typing import NDArray

ELL_MAX = 6  # Twice the shear's, so that psi1 and psi2 lose nothing.
TIMES = np.linspace(0.0, 4.0, 801)
SAMPLE = 600


def closed_form(
    spin_weight: int, size: float, times: NDArray[np.float64]
) -> NDArray[np.complex128]:
    """size 2^-l exp(i (s + 0.7 l + 1.3 m)) exp(i (0.013 l - 0.05 m + 0.007) u), up to l = 3."""
    modes = np.zeros((len(times), (ELL_MAX + 1) ** 2), dtype=np.complex128)
    for ell in range(spin_weight, 4):
        for m in range(-ell, ell + 1):
            frequency = 0.013 * ell - 0.05 * m + 0.007
            phase = spin_weight + 0.7 * ell + 1.3 * m + frequency * times
            modes[:, ell * (ell + 1) + m] = size * 2.0**-ell * np.exp(1j * phase)
    return modes


def main() -> None:
    psi2 = closed_form(0, 0.5, TIMES[:1])[0]
    psi2[0] -= np.sqrt(4 * np.pi)
    data = scri.AsymptoticBondiData.from_initial_values(
        TIMES,
        ELL_MAX,
        sigma0=closed_form(2, 1.0, TIMES),
        psi2=psi2,
        psi1=scri.ModesTimeSeries(closed_form(1, 2.0, TIMES[:1]), TIMES, spin_weight=1),
        psi0=scri.ModesTimeSeries(closed_form(2, 0.0, TIMES[:1]), TIMES, spin_weight=2),
    )
    strain = 2 * np.array(data.sigma.bar)[:, 4:]
    h = scri.WaveformModes(
        t=TIMES,
        data=strain,
        ell_min=2,
        ell_max=ELL_MAX,
        dataType=scri.h,
        frameType=scri.Inertial,
        r_is_scaled_out=True,
        m_is_scaled_out=True,
    )
    memory = sxs.waveforms.memory.J_E(
        sxs.WaveformModes(
            strain, time=TIMES, modes_axis=1, ell_min=2, ell_max=ELL_MAX, spin_weight=-2
        )
    )
    results = {
        "four_momentum": data.bondi_four_momentum(),
        "rest_mass": data.bondi_rest_mass(),
        "angular_momentum": data.bondi_angular_momentum(),
        "boost_charge": data.bondi_boost_charge(),
        "center_of_mass_charge": data.bondi_CoM_charge(),
        "dimensionless_spin": data.bondi_dimensionless_spin(),
        "energy_flux": h.energy_flux(),
        "momentum_flux": h.momentum_flux(),
        "angular_momentum_flux": h.angular_momentum_flux(),
        "mass_aspect": np.array(data.mass_aspect())[:, :16],
        "bondi_sachs": np.array(data.supermomentum("Bondi-Sachs"))[:, :16],
        "moreschi": np.array(data.supermomentum("Moreschi"))[:, :16],
        "geroch": np.array(data.supermomentum("Geroch"))[:, :16],
        "geroch_winicour": np.array(data.supermomentum("Geroch-Winicour"))[:, :16],
        "null_memory": np.array(memory)[:, 4:16],
    }
    print(f"# scri {scri.__version__} (memory: sxs {sxs.__version__}) at u = {TIMES[SAMPLE]}.")
    print("# Vectors by component; functions as the real and imaginary parts of modes to l = 3.")
    for name, values in results.items():
        numbers = np.ascontiguousarray(values[SAMPLE]).view(np.float64)
        print(name, *(repr(float(number)) for number in numbers), sep=",")


if __name__ == "__main__":
    main()
