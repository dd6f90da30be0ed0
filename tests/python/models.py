"""Data with closed forms, and what the tests compare them with."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import pybms as bms

Array = NDArray[Any]
BONDI_FIELDS = {"psi0": 2, "psi1": 1, "psi2": 0, "psi3": -1, "psi4": -2, "sigma": 2}
TIMES = np.linspace(0, 60, 301)
TIMES.flags.writeable = False


def labels(ell_min: int, ell_max: int) -> tuple[Array, Array]:
    """The l and the m of each column."""
    pairs = [(ell, m) for ell in range(ell_min, ell_max + 1) for m in range(-ell, ell + 1)]
    return np.array([ell for ell, _ in pairs]), np.array([m for _, m in pairs])


def tones(times: ArrayLike, spin_weight: int = -2, ell_max: int = 4, seed: float = 0) -> Array:
    """Modes of unrelated phases and frequencies, each a pure tone."""
    ell, m = labels(abs(spin_weight), ell_max)
    phase = seed + 0.7 * ell + 1.3 * m + np.outer(np.asarray(times, float), 0.013 * ell - 0.05 * m)
    modes: Array = 4.0 ** (2 - ell) * np.exp(1j * phase)
    return modes


def strain(times: ArrayLike = TIMES, ell_max: int = 4) -> bms.Waveform:
    return bms.Waveform("strain", times, tones(times, -2, ell_max))


def unrelated_fields(ell_max: int = 4) -> bms.Bundle:
    return bms.Bundle(
        bms.Waveform(name, TIMES, tones(TIMES, s, ell_max, seed), "moreschi_boyle")
        for seed, (name, s) in enumerate(BONDI_FIELDS.items())
    )


def orbit(times: ArrayLike = TIMES, omega: float = 0.1) -> bms.Waveform:
    """The quadrupole of a circular orbit about z."""
    h = bms.Waveform("strain", times, 4)
    h[:, 2, 2] = 0.1 * np.exp(-2j * omega * h.times)
    h[:, 2, -2] = h[:, 2, 2].conj()
    return h


def real_function(ell_max: int, size: float = 0.02) -> Array:
    ell, m = labels(0, ell_max)
    modes: Array = size * np.exp(1j * np.sign(m) * (ell + 2.3 * abs(m))) * (-1.0) ** m.clip(max=0)
    return modes


def general_element() -> bms.BmsElement:
    shift = bms.supertranslation(real_function(2))
    return shift * bms.lorentz_boost([2e-4, -1e-4, 3e-4]) * bms.rotation([1, 2, 3], 0.4)


def displaced_kerr(times: ArrayLike) -> bms.Bundle:
    """Unit mass and a spin of 0.7, as `general_element` sees them."""
    hole = bms.kerr(np.linspace(-600, 600, 13), 1, [0, 0, 0.7], 4)
    return bms.transform(hole, general_element(), times=times).data


def assert_close(found: object, expected: object, tolerance: float = 1e-12) -> None:
    """The error is absolute. `expected` may stand for every row, but never for more of them."""
    a, b = np.asarray(found), np.asarray(expected)
    assert a.size > 0
    np.testing.assert_allclose(a, np.broadcast_to(b, a.shape), rtol=0, atol=tolerance)
