"""The objects of scri and sxs: taken for ours on the way in, and given back on the way out.

Neither package is imported unless the caller has an object of it, or asks for one.
"""

from typing import Any, TypeVar

from . import _peer_scri, _peer_sxs
from ._metadata import Convention

Given = TypeVar("Given")

_CLASSES = {
    "scri": (
        "WaveformModes",
        "AsymptoticBondiData",
        "ModesTimeSeries",
        "BMSTransformation",
        "LorentzTransformation",
    ),
    "sxs": ("WaveformModes",),
}


def _kind_of(value: object) -> tuple[str, str]:
    for base in type(value).__mro__:
        package = base.__module__.partition(".")[0]
        if base.__name__ in _CLASSES.get(package, ()):
            return package, base.__name__
    return "", ""


def package_of(value: object) -> str:
    """The peer whose object this is, or else the empty string."""
    return _kind_of(value)[0]


def adopted(value: object, field: str | None = None, convention: Convention | None = None) -> Any:
    """Our object for one of a peer's, which shares its modes if it can. Any other is returned."""
    package, kind = _kind_of(value)
    if package == "scri":
        return _peer_scri.adopted(value, kind, field, convention)
    return _peer_sxs.adopted(value, field, convention) if package else value


def like(given: Given, result: object) -> Given:
    """A new result, in the type of what it was made from if that can hold it."""
    package, kind = _kind_of(given)
    restored: Any = result
    if package == "scri":
        restored = _peer_scri.restored(result, given, kind)
    elif package == "sxs":
        restored = _peer_sxs.restored(result, given)
    return restored  # type: ignore[no-any-return]


def _from(package: str, value: object, field: str | None, convention: Convention | None) -> Any:
    if package_of(value) != package:
        wanted = " or ".join(_CLASSES[package])
        raise TypeError(f"this takes {package}'s {wanted}, not {type(value).__name__}")
    return adopted(value, field, convention)


def from_scri(value: object, field: str | None = None, convention: Convention | None = None) -> Any:
    """Our object for one of scri's. A waveform shares its modes if they are contiguous.

    `WaveformModes` give a `Waveform`, or `Rotating` if their frame rotates; `AsymptoticBondiData` a
    `Bundle`; `ModesTimeSeries` a `TimeSeries`; and a `BMSTransformation` a `BmsElement`. `field`
    replaces what the modes say they are. A lone waveform is in the SXS convention by default.
    """
    return _from("scri", value, field, convention)


def from_sxs(w: object, field: str | None = None, convention: Convention | None = None) -> Any:
    """Our object for `sxs.WaveformModes`, as in `from_scri`.

    sxs calls `h.dot` a strain too, so say what it is: `from_sxs(h.dot, field="news")`.
    """
    return _from("sxs", w, field, convention)


def to_scri(value: object, ell_max: int | None = None) -> Any:
    """A copy as scri's object: the inverse of `from_scri`. A waveform gets the SXS convention.

    An element is expanded up to `ell_max`, with a warning if that loses more than 1e-10.
    """
    return _peer_scri.converted(adopted(value), ell_max)


def to_sxs(w: object) -> Any:
    """A copy of a waveform or a time series as `sxs.WaveformModes`, in the SXS convention."""
    return _peer_sxs.converted(adopted(w))
