"""The fields that follow from another. Each keeps its labels, and comes in the type given."""

from typing import TypeVar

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


def psi3_of(h: Data, convention: Convention | None = None, spline_degree: int = 5) -> Data:
    """-eth(dot(h)) / 2 of the Moreschi-Boyle convention, rescaled to `convention` or that of h."""
    return like(h, _core.psi3_of(h, convention, spline_degree))


def psi4_of(h: Data, convention: Convention | None = None, spline_degree: int = 5) -> Data:
    """-dot(dot(h)) / 2, likewise."""
    return like(h, _core.psi4_of(h, convention, spline_degree))


def fill_by_symmetry(data: Data) -> Data:
    """A copy in which each mode that is always zero is (-1)^l conj of its partner at -m."""
    return like(data, _core.fill_by_symmetry(data))


def in_convention(waveform: object, convention: Convention) -> Waveform:
    """A copy, rescaled. It is always a `Waveform`, since only that type records a convention."""
    own: Waveform = one_of(waveform, "waveform", "Waveform")
    return own.copy()._in_convention(convention)
