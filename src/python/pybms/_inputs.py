"""What may stand for each kind of argument. The compiled part calls these as it converts them."""

import difflib
import operator
import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _peers
from ._arrays import ComplexArray, numbers
from ._bundle import Rotating
from ._errors import InvalidArgument
from ._modes import Modes
from ._options import TransformOptions
from ._progress import ProgressBar
from ._waveform import TimeSeries

__all__ = ["numbers"]


def _refusal(value: object, name: str, wanted: str) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def flag(value: object, name: str) -> bool:
    if not isinstance(value, int | np.bool_ | np.integer) or value not in (0, 1):
        raise _refusal(value, name, "True or False")
    return bool(value)


def integer(value: Any, name: str) -> int:
    if not hasattr(value, "__index__") or np.ndim(value) > 0:
        raise _refusal(value, name, "an integer")
    if abs(number := operator.index(value)) >= 2**31:
        raise InvalidArgument(f"{name} is {number}, which is far out of range")
    return number


def text(value: object, name: str) -> bytes:
    if not isinstance(value, str):
        raise _refusal(value, name, "a string")
    return value.encode("utf-8", "surrogateescape")


def path(value: object, name: str) -> bytes:
    if not isinstance(value, str | bytes | os.PathLike):
        raise _refusal(value, name, "a path")
    if b"\0" in (encoded := os.fsencode(value)):
        raise InvalidArgument(f"{name} holds a null character")
    return encoded


def items(value: object, name: str, count: int | None = None) -> list[Any]:
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise _refusal(value, name, "a list" if count is None else f"a tuple of {count}")
    listed = list(value)
    if count not in (None, len(listed)):
        raise InvalidArgument(f"{name} must have {count} entries, not {len(listed)}")
    return listed


def mapping(value: object, name: str) -> dict[Any, Any]:
    if not isinstance(value, Mapping):
        raise _refusal(value, name, "a dict")
    return dict(value)


def choice(value: object, name: str, names: str) -> int:
    if not isinstance(value, str) or value not in names.split():
        raise InvalidArgument(f"{name} is {value!r}; it must be one of {', '.join(names.split())}")
    return names.split().index(value)


def options(value: object, name: str, known: Sequence[str]) -> None:
    if not isinstance(value, dict):
        raise _refusal(value, name, "a dict")
    for key in value:
        if key not in known:
            close = difflib.get_close_matches(str(key), known, 1, 0.8)
            remedy = f"did you mean {close[0]!r}?" if close else f"there are {', '.join(known)}"
            if "transform" in known and key in TransformOptions.__annotations__:
                remedy = f"for the transformation, give transform={{{key!r}: ...}}"
            raise TypeError(f"there is no option {key!r}; {remedy}")


def progress(value: object, name: str) -> Callable[[float], object] | None:
    if callable(value):
        return value
    if not isinstance(value, bool):
        raise _refusal(value, name, "True, False or a function")
    return ProgressBar() if value else None


def mode_values(value: object, name: str, spin_weight: int) -> ComplexArray:
    """The modes of one function, from l = |s|."""
    found = getattr(value, "spin_weight", spin_weight)
    if found != spin_weight:
        raise InvalidArgument(f"{name} must have spin weight {spin_weight}, not {found}")
    if isinstance(value, Modes):
        return value.data
    modes = numbers(value, name, True, [-1])
    return Modes(spin_weight, modes, ell_min=getattr(value, "ell_min", None)).data


def one_of(value: object, name: str, types: str) -> Any:
    """An object of one of these public classes: `value`, or what a peer's object stands for."""
    own = _peers.adopted(value)
    wanted = types.split()
    if isinstance(own, tuple(getattr(sys.modules["pybms"], each) for each in wanted)):
        return own
    message = f"{name} must be a {' or a '.join(wanted)}, not {type(value).__name__}"
    if hasattr(own, "element") or (isinstance(own, tuple) and hasattr(own, "data")):
        part = "data" if isinstance(own, tuple) else "element"
        raise TypeError(f"{message}; this is a whole result, so take its .{part}")
    if {"Waveform", "Bundle"}.isdisjoint(wanted):
        raise TypeError(message)
    if isinstance(own, Rotating):
        raise InvalidArgument(
            "data in a rotating frame take no BMS element, charge, flux or calculus in time: "
            "go back with to_inertial_frame(data) first"
        )
    if type(own) is TimeSeries and "Waveform" in wanted:
        remedy = 'Waveform.from_series("strain", series)'
        if own is not value:
            remedy = f'from_{type(value).__module__.partition(".")[0]}(w, field="strain")'
        message = f"{name} does not say which field it is; name that, as in {remedy}"
    elif isinstance(own, np.ndarray | tuple):
        message += '; arrays become one, without a copy, as in Waveform("strain", times, modes)'
    elif "Bundle" not in wanted and isinstance(own, Mapping):
        example = 'bundle["strain"]' if own is value else "abd.h"
        message += f"; choose a field of it, as in {example}"
    raise TypeError(message)
