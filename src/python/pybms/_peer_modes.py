"""What the waveforms of scri and of sxs have in common."""

import copy
from typing import Any, NamedTuple

import numpy as np

from ._arrays import RealArray, impossible_modes, numbers
from ._bundle import Rotating
from ._errors import InvalidArgument, warn
from ._metadata import Convention, Metadata
from ._series import RotorSeries
from ._waveform import TimeSeries, Waveform

ROTATING_FRAMES = ("coprecessing", "coorbital", "corotating")

# The name under which a peer's object keeps, as a plain dict, the labels that it has no place for.
KEPT = "bms_labels"


def labels_to_keep(metadata: Metadata, *placed: str) -> dict[str, Any]:
    return {k: copy.deepcopy(v) for k, v in metadata._stated().items() if k not in placed}


def series_of(
    spin_weight: int, times: Any, modes: Any, ell_min: int, metadata: Metadata | None = None
) -> TimeSeries:
    """The peers may store degrees below |s|. There are no such harmonics, so they ignore them."""
    if complaint := impossible_modes(np.asarray(modes), spin_weight, ell_min):
        warn(f"{complaint}; they are ignored, so check that the field is labelled rightly")
    first = max(ell_min, abs(spin_weight))
    present = np.asarray(modes)[..., first**2 - ell_min**2 :]
    return TimeSeries(spin_weight, times, present, ell_min=first, metadata=metadata)


def named(series: TimeSeries, field: str | None, convention: Convention | None) -> TimeSeries:
    """A waveform, if the field is known."""
    return series if field is None else Waveform.from_series(field, series, convention or "sxs")


def in_its_frame(series: TimeSeries, frame: Any, frame_type: str) -> Any:
    """`Rotating`, unless the axes are fixed."""
    rotors = numbers([] if frame is None else frame, "the frame").reshape(-1, 4)
    rotates = frame_type in ROTATING_FRAMES
    # R and -R are one rotation.
    steps = np.minimum(*(np.abs(rotors + sign * rotors[:1]).max(axis=1) for sign in (1, -1)))
    if not rotates and not (steps > 1e-10).any():
        return series
    if len(rotors) not in (1, len(series)):
        raise InvalidArgument(
            f"the waveform is in a rotating frame, but has {len(rotors)} rotors for "
            f"{len(series)} times"
        )
    kind: Any = frame_type if rotates else "other"
    rotors = np.broadcast_to(rotors, (len(series), 4))
    return Rotating(series, RotorSeries(series.times, rotors), kind)


class Parts(NamedTuple):
    """What a peer's waveform is made of."""

    series: TimeSeries
    field: str | None
    rotors: RealArray | None
    frame_type: str


def parts_of(data: object) -> Parts:
    """A Weyl scalar is brought to the SXS convention, which a peer's lone waveform is in."""
    series, rotors, frame_type = data, None, "inertial"
    if isinstance(data, Rotating):
        series, rotors = data.modes, data.frame.values
        frame_type = data.frame_type if data.frame_type in ROTATING_FRAMES else "unknown"
    if isinstance(series, Waveform):
        return Parts(series._in_convention("sxs"), series.field, rotors, frame_type)
    if isinstance(series, TimeSeries):
        return Parts(series, None, rotors, frame_type)
    raise TypeError(f"a peer's waveform is made from one field, not from {type(series).__name__}")
