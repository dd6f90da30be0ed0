"""From psi4 at finite radii to a strain on null infinity."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar, Unpack

from . import _core
from ._options import ExtrapolationOptions, IntegrationOptions
from ._peers import like
from ._series import Series
from ._waveform import Waveform

Data = TypeVar("Data")


@dataclass
class ExtractionSphere:
    """What a simulation recorded on one sphere, in its code units."""

    waveform: Waveform
    """Its metadata give the coordinate `radius`, and say whether its power is multiplied in."""
    areal_radius: Series | None = None
    lapse: Series | None = None
    adm_energy: float | None = None


@dataclass(frozen=True)
class Extrapolated:
    """A waveform on null infinity, and how far to trust it."""

    waveform: Waveform
    error: Series
    """The norm of its difference from the order below."""
    relative_error: float
    noise_gain: float
    """The most by which the fit magnifies an error in the spheres."""
    assumptions: list[str]
    """A phrase for each thing that the spheres did not record."""
    integration: IntegrationOptions | None


def extrapolate(
    spheres: Iterable[ExtractionSphere], **options: Unpack[ExtrapolationOptions]
) -> Extrapolated:
    """Fits a polynomial in 1/r at each retarded time, and keeps its constant."""
    return _core.extrapolate(spheres, options)


def extrapolate_perturbatively(
    sphere: ExtractionSphere,
    *,
    integration: IntegrationOptions | None = None,
    **options: Unpack[ExtrapolationOptions],
) -> Extrapolated:
    """Removes from psi4 on one sphere the terms in 1/r of a wave on Schwarzschild's spacetime."""
    return _core.extrapolate_perturbatively(sphere, options, integration or {})


def integration_settings(data: object, **options: Unpack[IntegrationOptions]) -> IntegrationOptions:
    """The options, with the cutoff and the taper that integration would choose for these data."""
    return _core.integration_settings(data, options)


def integrate_to_strain(data: Data, **options: Unpack[IntegrationOptions]) -> Data:
    """The strain of psi4 or of the news, by fixed-frequency integration. It has no memory."""
    return like(data, _core.integrate_to_strain(data, options))


def integrate_to_news(psi4: Data, **options: Unpack[IntegrationOptions]) -> Data:
    """The news of psi4, likewise."""
    return like(psi4, _core.integrate_to_news(psi4, options))


def surviving_memory(h: Data, settings: IntegrationOptions, ell_max: int | None = None) -> Data:
    """The part of the null memory that integration let through. Subtract it before `add_memory`."""
    return like(h, _core.surviving_memory(h, settings, ell_max))


def memory_correlation(h: object, settings: IntegrationOptions) -> float:
    """Near 1 if the psi4 that h was integrated from held the memory; near -1 for the other sign."""
    return _core.memory_correlation(h, settings)
