"""The peers' side of each case. As a program: IN OUT ELEMENT.pickle, for the file-to-file case."""

import pickle
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ducc0
import numpy as np
import scri
import sxs
from ours import Array, Element, Series

SPIN_WEIGHTS = {"psi0": 2, "psi1": 1, "psi2": 0, "psi3": -1, "psi4": -2, "sigma": 2}


def load_strain(path: Path) -> Series:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # sxs looks for a metadata file that it does not need.
        waveform = sxs.rpdmb.load(str(path))
    return Series(np.array(waveform.t), {"strain": np.array(waveform.data)})


def scri_strain(data: Series) -> Any:
    return scri.WaveformModes(
        t=data.times,
        data=data.fields["strain"].copy(),
        ell_min=2,
        ell_max=8,
        frameType=scri.Inertial,
        dataType=scri.h,
        r_is_scaled_out=True,
        m_is_scaled_out=True,
    )


def read_nrar(path: Path) -> Series:
    waveform = scri.SpEC.read_from_h5(str(path))
    return Series(waveform.t, {"strain": waveform.data})


def transformer(data: Series, element: Element) -> Callable[[], Series]:
    """scri's transformation with its defaults, ready to be timed."""
    if "strain" in data.fields:
        strain = scri_strain(data)

        def transform_strain() -> Series:
            seen = strain.transform(**element.for_scri())
            return Series(seen.t, {"strain": seen.data})

        return transform_strain

    bondi = scri.AsymptoticBondiData(data.times, 8)
    for name, modes in data.fields.items():
        setattr(bondi, name, np.pad(modes, ((0, 0), (SPIN_WEIGHTS[name] ** 2, 0))))

    def transform_bondi() -> Series:
        seen = bondi.transform(**element.for_scri())
        fields = {name: getattr(seen, name).ndarray[:, s * s :] for name, s in SPIN_WEIGHTS.items()}
        return Series(np.array(seen.t), fields)

    return transform_bondi


class DuccHarmonics:
    """Batched synthesis and analysis of spin-2 fields, into arrays made beforehand."""

    def __init__(self, modes: Array, ell_max: int) -> None:
        # ducc0 holds a spin-2 field f as the real fields E and B, with f = -(E + iB).
        pairs = [(ell, m) for m in range(ell_max + 1) for ell in range(m, ell_max + 1)]
        padded = np.pad(modes, ((0, 0), (4, 0)))
        up = padded[:, [ell * (ell + 1) + m for ell, m in pairs]]
        down = padded[:, [ell * (ell + 1) - m for ell, m in pairs]].conj()
        down *= [(-1) ** m for _, m in pairs]
        self.alm = np.ascontiguousarray(np.stack([-(up + down) / 2, -(up - down) / 2j], axis=1))
        rings, size = ell_max + 1, 2 * ell_max + 2
        self.grid = {
            "theta": ducc0.misc.GL_thetas(rings),
            "nphi": np.full(rings, size, np.uint64),
            "phi0": np.zeros(rings),
            "ringstart": np.arange(rings, dtype=np.uint64) * np.uint64(size),
            "lmax": ell_max,
            "spin": 2,
            "nthreads": 2,
        }
        self.weights = ducc0.misc.GL_weights(rings, size)
        self.maps = np.zeros((len(modes), 2, rings * size))
        self.back = np.zeros_like(self.alm)

    def __call__(self) -> None:
        ducc0.sht.synthesis(alm=self.alm, map=self.maps, **self.grid)
        ducc0.sht.adjoint_synthesis(
            map=self.maps, alm=self.back, ringfactor=self.weights, **self.grid
        )


if __name__ == "__main__":
    given = pickle.loads(Path(sys.argv[3]).read_bytes())
    result = scri_strain(load_strain(Path(sys.argv[1]))).transform(**given.for_scri())
    scri.SpEC.write_to_h5(result, sys.argv[2])
