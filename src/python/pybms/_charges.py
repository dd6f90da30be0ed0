"""Charges, fluxes, memory and exact solutions.

Charges take Bondi data with the shear or the strain, and the Weyl scalars that they need.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

from numpy.typing import ArrayLike

from . import _core
from ._bundle import Bundle
from ._peers import like
from ._series import Series
from ._waveform import TimeSeries, Waveform

Data = TypeVar("Data")


class PoincareCharges(NamedTuple):
    """The ten Poincare charges, and the boost charge, at each time."""

    four_momentum: Series
    angular_momentum: Series
    center_of_mass_charge: Series
    boost_charge: Series


@dataclass(frozen=True)
class BianchiResiduals:
    """Functions that vanish for a solution: one for each identity."""

    largest: float
    """The largest norm of any of them at any time."""
    psi0: TimeSeries
    psi1: TimeSeries
    psi2: TimeSeries
    psi3: TimeSeries
    psi4: TimeSeries
    mass_aspect: TimeSeries


class MemoryTerms(NamedTuple):
    """Four strains whose sum is the strain of a solution, up to a constant."""

    mass_aspect: Waveform
    energy_flux: Waveform
    angular_momentum_aspect: Waveform
    angular_momentum_flux: Waveform


def mass_aspect(data: object, ell_max: int | None = None, spline_degree: int = 5) -> TimeSeries:
    """m = -real(psi2 + sigma dot(conj(sigma)))."""
    return _core.mass_aspect(data, ell_max, spline_degree)


def angular_momentum_aspect(data: object, ell_max: int | None = None) -> TimeSeries:
    """psi1 + sigma eth(conj(sigma))."""
    return _core.angular_momentum_aspect(data, ell_max)


def supermomentum(
    data: object,
    definition: Literal["bondi_sachs", "moreschi", "geroch", "geroch_winicour"],
    ell_max: int | None = None,
    spline_degree: int = 5,
) -> TimeSeries:
    """As a function on the sphere. For Schwarzschild it is -M."""
    return _core.supermomentum(data, definition, ell_max, spline_degree)


def four_momentum(data: object, spline_degree: int = 5) -> Series:
    """(E, Px, Py, Pz) at each time."""
    return _core.four_momentum(data, spline_degree)


def rest_mass(data: object, spline_degree: int = 5) -> Series:
    """The length of the four-momentum."""
    return _core.rest_mass(data, spline_degree)


def angular_momentum(data: object) -> Series:
    """J, about the origin."""
    return _core.angular_momentum(data)


def center_of_mass_charge(data: object) -> Series:
    """G, which is the energy times the position."""
    return _core.center_of_mass_charge(data)


def boost_charge(data: object, spline_degree: int = 5) -> Series:
    """N = G - t P, which is constant for a body that moves freely."""
    return _core.boost_charge(data, spline_degree)


def dimensionless_spin(data: object, spline_degree: int = 5) -> Series:
    """The angular momentum about the centre of mass, in the rest frame, over the mass squared."""
    return _core.dimensionless_spin(data, spline_degree)


def poincare_charges(data: object, spline_degree: int = 5) -> PoincareCharges:
    """All of them, for less than the cost of asking for each."""
    return PoincareCharges(*_core.poincare_charges(data, spline_degree))


def energy_flux(h: object, spline_degree: int = 5) -> Series:
    """-dE/du, from a strain: the integral of |dot(h)|^2 / 16 pi over the sphere."""
    return _core.energy_flux(h, spline_degree)


def momentum_flux(h: object, spline_degree: int = 5) -> Series:
    """-dP/du, from a strain."""
    return _core.momentum_flux(h, spline_degree)


def angular_momentum_flux(h: object, spline_degree: int = 5) -> Series:
    """-dJ/du, from a strain."""
    return _core.angular_momentum_flux(h, spline_degree)


def null_memory(h: Data, ell_max: int | None = None, spline_degree: int = 5) -> Data:
    """The strain that the energy radiated since the first time builds up."""
    return like(h, _core.null_memory(h, ell_max, spline_degree))


def add_memory(h: Data, start: float | None = None, spline_degree: int = 5) -> Data:
    """h plus its null memory, which is taken as zero at `start`, or else at the first time."""
    return like(h, _core.add_memory(h, start, spline_degree))


def remove_memory(h: Data, start: float | None = None, spline_degree: int = 5) -> Data:
    """The strain to which `add_memory` would have to be applied to give h."""
    return like(h, _core.remove_memory(h, start, spline_degree))


def memory_terms(data: object, spline_degree: int = 5) -> MemoryTerms:
    """The strain as the BMS balance laws give it."""
    return _core.memory_terms(data, spline_degree)


def balance_residual(data: object, spline_degree: int = 5) -> Waveform:
    """The change, since the first time, of the strain less its four terms."""
    return _core.balance_residual(data, spline_degree)


def bianchi_residuals(data: object, spline_degree: int = 5) -> BianchiResiduals:
    """How far the five Weyl scalars and the shear are from a solution."""
    return _core.bianchi_residuals(data, spline_degree)


def bondi_data(
    shear: object,
    *,
    psi0: ArrayLike | None = None,
    psi1: ArrayLike | None = None,
    psi2: ArrayLike | None = None,
    ell_max: int | None = None,
    spline_degree: int = 5,
) -> Bundle:
    """The solution that has this shear, and these modes at the first time, by default zero.

    They are in the Moreschi-Boyle convention. Without `ell_max`, nothing is cut.
    """
    initial = {"psi0": psi0, "psi1": psi1, "psi2": psi2}
    return _core.bondi_data(shear, initial, ell_max, spline_degree)


def kerr(times: ArrayLike, mass: float, angular_momentum: ArrayLike, ell_max: int = 2) -> Bundle:
    """A Kerr black hole at rest at the origin, without shear."""
    return _core.kerr(times, mass, angular_momentum, ell_max)
