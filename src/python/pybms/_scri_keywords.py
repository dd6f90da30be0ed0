"""The keywords of scri's `transform`, in our terms. Each function takes out those that it uses."""

from typing import Any

import numpy as np

from . import _core, _inputs
from ._arrays import numbers
from ._bundle import Bundle
from ._elements import BmsElement, FrameParameters, to_element, translation, translation_part
from ._errors import InvalidArgument
from ._inputs import mode_values, one_of
from ._modes import Modes
from ._options import TransformOptions
from ._waveform import Waveform

# Each sets these entries of (t, x, y, z), in this order, and has this shape.
_TRANSLATIONS = {
    "spacetime_translation": (slice(0, 4), (4,)),
    "space_translation": (slice(1, 4), (3,)),
    "time_translation": (slice(0, 1), ()),
}
_PARAMETERS = ("supertranslation", "frame_rotation", "boost_velocity", *_TRANSLATIONS)

# These size scri's grid. Ours is chosen to meet the tolerance.
_GRID = ("n_theta", "n_phi", "working_ell_max")


def refuse_parameters(keywords: dict[str, Any]) -> None:
    for name in _PARAMETERS:
        if name in keywords:
            raise TypeError(f"give either an element or {name}, but not both")


def _take_shift(keywords: dict[str, Any]) -> tuple[Modes, BmsElement]:
    """As in scri, each translation replaces its degrees of the supertranslation."""
    given = keywords.pop("supertranslation", [])
    if np.ndim(given) == 1 and len(numbers(given, "supertranslation", True)) < 4:
        given = np.pad(given, (0, 4 - np.size(given)))
    alpha = Modes(0, mode_values(given, "supertranslation", 0).copy())
    if not any(name in keywords for name in _TRANSLATIONS):
        return alpha, BmsElement()
    event = np.hstack(translation_part(alpha))
    for name, (part, shape) in _TRANSLATIONS.items():
        if name in keywords:
            event[part] = numbers(keywords.pop(name), name, shape=shape)
    return _core.proper_part(alpha), translation(event[0], event[1:])


def take_element(keywords: dict[str, Any]) -> BmsElement:
    alpha, shift = _take_shift(keywords)
    rotor = numbers(keywords.pop("frame_rotation", [1, 0, 0, 0]), "frame_rotation", shape=[4])
    velocity = numbers(keywords.pop("boost_velocity", [0, 0, 0]), "boost_velocity", shape=[3])
    return shift * to_element(FrameParameters(alpha, _core.normalized(rotor), velocity))


def take_higher_scalars(keywords: dict[str, Any], data: Waveform | Bundle) -> list[Waveform]:
    """The Weyl scalars that the law of a lone one needs."""
    higher = []
    for field in ("psi1", "psi2", "psi3", "psi4"):
        name = f"{field}_modes"
        if (given := keywords.pop(name, None)) is not None:
            if isinstance(data, Bundle):
                raise TypeError(f"{name} goes with one waveform; a bundle holds its own {field}")
            higher.append(one_of(given, name, "Waveform"))
            if higher[-1].field != field:
                raise InvalidArgument(f"{name} holds {higher[-1].field}")
    return higher


def transform_options(keywords: dict[str, Any], data: Waveform | Bundle) -> dict[str, Any]:
    """What is left. As in scri, the result keeps the input's `ell_max`."""
    known = (*_PARAMETERS, *_GRID, "output_ell_max", *TransformOptions.__annotations__)
    _inputs.options(keywords, "keywords", known)
    options = {name: value for name, value in keywords.items() if name not in _GRID}
    if "output_ell_max" in options:
        if "ell_max" in options:
            raise TypeError("give either ell_max or output_ell_max, but not both")
        options["ell_max"] = options.pop("output_ell_max")
    if options.get("ell_max") is None and not options.get("auto_ell_max"):
        fields = data.values() if isinstance(data, Bundle) else [data]
        options["ell_max"] = max(field.ell_max for field in fields)
    return options
