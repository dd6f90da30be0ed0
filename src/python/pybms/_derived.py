"""The fields that follow from another. Each keeps its labels, and comes in the type given."""

from typing import Any, TypeVar

from . import _core
from ._inputs import one_of
from ._metadata import Convention
from ._peers import like
from ._waveform import Waveform

Data = TypeVar("Data")


def shear_of(h: Data) -> Data:
    """sigma = conj(h) / 2."""
    return like(h, _core.shear_of(h))


def strain_of(sigma: Data) -> Data:
    """h = 2 conj(sigma)."""
    return like(sigma, _core.strain_of(sigma))


def news_of(h: Data, spline_degree: int = 5) -> Data:
    """N = dot(h)."""
    return like(h, _core.news_of(h, spline_degree))


def _in_its_convention(h: object, scalar: Waveform, convention: Convention | None) -> Any:
    return scalar if convention == "moreschi_boyle" else like(h, scalar)


def psi3_of(h: object, convention: Convention | None = None, spline_degree: int = 5) -> Any:
    """-eth(dot(h)) / 2 of the Moreschi-Boyle convention, rescaled to `convention` or that of h.

    A peer's waveform is always in that of SXS, so "moreschi_boyle" gives a `Waveform` instead.
    """
    return _in_its_convention(h, _core.psi3_of(h, convention, spline_degree), convention)


def psi4_of(h: object, convention: Convention | None = None, spline_degree: int = 5) -> Any:
    """-dot(dot(h)) / 2, likewise."""
    return _in_its_convention(h, _core.psi4_of(h, convention, spline_degree), convention)


def fill_by_symmetry(data: Data) -> Data:
    """A copy in which each mode that is always zero is (-1)^l conj of its partner at -m."""
    return like(data, _core.fill_by_symmetry(data))


def in_convention(waveform: object, convention: Convention) -> Waveform:
    """A copy, rescaled. It is always a `Waveform`, since only that type records a convention."""
    own: Waveform = one_of(waveform, "waveform", "Waveform")
    return own.copy()._in_convention(convention)
