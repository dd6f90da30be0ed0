"""The models as objects of scri and sxs, made without pybms."""

from typing import Any

import numpy as np
import scri
import sxs
from models import BONDI_FIELDS, TIMES, Array, tones


def scri_waveform(name: str = "h", modes: Array | None = None, **labels: Any) -> Any:
    kind = getattr(scri, name)
    spin_weight = scri.SpinWeights[kind]
    usual = {
        "t": TIMES.copy(),
        "data": tones(TIMES, spin_weight, seed=kind) if modes is None else modes,
        "ell_min": abs(spin_weight),
        "ell_max": 4,
        "frameType": scri.Inertial,
        "dataType": kind,
        "r_is_scaled_out": True,
        "m_is_scaled_out": True,
    }
    return scri.WaveformModes(**usual | labels)


def sxs_strain(**labels: Any) -> Any:
    usual = {"time": TIMES, "time_axis": 0, "modes_axis": 1, "ell_min": 2, "ell_max": 4}
    return sxs.WaveformModes(tones(TIMES), **usual | {"spin_weight": -2, "data_type": "h"} | labels)


def scri_bondi_data(times: Array = TIMES) -> Any:
    abd = scri.AsymptoticBondiData(times.copy(), 4, multiplication_truncator=max)
    for seed, (name, s) in enumerate(BONDI_FIELDS.items()):
        setattr(abd, name, np.pad(tones(times, s, 4, seed), ((0, 0), (s * s, 0))))
    return abd


def table_of(abd: Any) -> Array:
    """Indexed by the time, the field and the mode."""
    return np.stack([np.asarray(getattr(abd, name)) for name in BONDI_FIELDS], axis=1)
