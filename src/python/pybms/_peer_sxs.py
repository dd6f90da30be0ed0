"""`sxs.WaveformModes`, there and back."""

import copy
from typing import Any

import numpy as np

from . import _core
from ._errors import InvalidArgument
from ._metadata import Convention, Metadata
from ._peer_modes import KEPT, in_its_frame, labels_to_keep, named, parts_of, series_of

_DATA_TYPES = {"strain": "h", "news": "hdot"}


def _spin_weight_of(w: Any) -> int | None:
    unknown = w.spin_weight is None or abs(w.spin_weight) > w.ell_max  # sxs may write a huge one.
    return None if unknown else int(w.spin_weight)


def _field_of(w: Any) -> str | None:
    """sxs leaves `data_type` as it was in the results of `eth` and `bar`, which are not that."""
    try:
        name, spin_weight = _core.field_named(str(w.data_type))
    except InvalidArgument:
        return None
    return name if _spin_weight_of(w) in (None, spin_weight) else None


def _recorded_correction(w: Any) -> dict[str, Any]:
    """The correction for drift, from the sidecar that sxs keeps with a waveform that it loaded."""
    sidecar = getattr(w, "json_data", {})
    applied = sidecar.get("modifications", {}).get("transform", sidecar.get("transformations", {}))
    names = ("space_translation", "boost_velocity")
    return {name: tuple(applied[name]) for name in names if name in applied}


def adopted(w: Any, field: str | None, convention: Convention | None) -> Any:
    if not hasattr(w, "_metadata"):
        raise InvalidArgument(
            "the waveform has lost its times and labels, as those of sxs do in a pickle; send "
            "from_sxs(w) to another process, and use to_sxs there"
        )
    if w.ndim != 2:
        raise InvalidArgument(f"the waveform has {w.ndim} axes; it needs only time and modes")
    name = field or _field_of(w)
    if (spin_weight := _spin_weight_of(w)) is None:
        if name is None:
            raise InvalidArgument(
                'the waveform does not say its field; name that, as in from_sxs(w, field="strain")'
            )
        spin_weight = _core.field_named(name)[1]
    labels = w._metadata
    metadata = Metadata(
        **labels.get(KEPT, _recorded_correction(w)),
        radius_scaled_out=bool(labels.get("r_is_scaled_out", True)),
        mass_scaled_out=bool(labels.get("m_is_scaled_out", True)),
    )
    modes = np.moveaxis(w.ndarray, w.time_axis, 0)
    series = series_of(spin_weight, w.t, modes, w.ell_min, metadata)
    return in_its_frame(named(series, name, convention), labels.get("frame"), w.frame_type)


def _built(data: object, given: Any = None) -> Any:
    import quaternionic
    import sxs

    series, field, rotors, frame_type = parts_of(data)
    labels = {} if given is None else dict(given._metadata)
    labels.pop("frame", None)
    if rotors is not None:
        labels["frame"] = quaternionic.array(rotors)
    if given is None or field != _field_of(given):
        labels["data_type"] = "unknown" if field is None else _DATA_TYPES.get(field, field)
    labels |= {
        "time": series.times,
        "time_axis": 0,
        "modes_axis": 1,
        "ell_min": series.ell_min,
        "ell_max": series.ell_max,
        "spin_weight": series.spin_weight,
        "frame_type": frame_type,
        "r_is_scaled_out": series.metadata.radius_scaled_out,
        "m_is_scaled_out": series.metadata.mass_scaled_out,
        KEPT: labels_to_keep(series.metadata, "radius_scaled_out", "mass_scaled_out"),
    }
    w = sxs.WaveformModes(series.data, **labels)
    if hasattr(given, "metadata"):  # That of the simulation.
        w.metadata = copy.deepcopy(given.metadata)
    return w


def restored(result: object, given: Any) -> Any:
    return _built(result, given)


def converted(data: object) -> Any:
    return _built(copy.deepcopy(data))
