"""The drift of a simulation's centre of mass, and its removal."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypeVar, Unpack

import numpy as np

from . import _core
from ._arrays import RealArray
from ._elements import BmsElement
from ._inputs import one_of
from ._options import DriftOptions, TimeRange, TransformOptions
from ._peers import like
from ._series import Series
from ._transform import Transformed

Data = TypeVar("Data")
EarlierCorrection: TypeAlias = Literal["refuse", "allow"]


@dataclass(eq=False)
class Horizon:
    """One horizon, in code units, with a row for each time. The last three may be empty."""

    times: RealArray
    christodoulou_masses: RealArray
    centers: RealArray
    areal_masses: RealArray = field(default_factory=lambda: np.empty(0))
    spins: RealArray = field(default_factory=lambda: np.empty((0, 3)))
    dimensionless_spins: RealArray = field(default_factory=lambda: np.empty((0, 3)))


@dataclass(eq=False)
class Horizons:
    """The two black holes, and the common horizon if one formed."""

    a: Horizon
    b: Horizon
    c: Horizon | None = None


@dataclass
class SimulationMetadata:
    """Entries of an SXS metadata file, in code units. Any may be absent."""

    reference_time: float | None = None
    reference_mass1: float | None = None
    reference_mass2: float | None = None
    common_horizon_time: float | None = None
    remnant_mass: float | None = None


@dataclass(eq=False, repr=False)
class Drift:
    """The uniform motion that is closest to a track, in units of the total mass."""

    translation: RealArray
    """The position at time 0."""
    velocity: RealArray
    total_mass: float = 1
    window: TimeRange = (0, 0)
    residual_before: float = 0
    """The root mean square over the window of the distance from the old origin."""
    residual_after: float = 0

    def element(self) -> BmsElement:
        """The observer who follows the drift."""
        return _core.drift_element(self)

    def displacement(self, time: float) -> RealArray:
        """Where the new origin is at this time."""
        return _core.drift_displacement(self, time)

    def __repr__(self) -> str:
        return _core.drift_text(self).rstrip()


def center_of_mass_track(horizons: Horizons) -> Series:
    """The mean of the two centres, weighted by the Christodoulou masses."""
    return _core.center_of_mass_track(horizons)


def merger_time(horizons: Horizons, metadata: SimulationMetadata | None = None) -> float | None:
    """The metadata's time of the common horizon, or else that horizon's first time, if any."""
    return _core.merger_time(horizons, metadata or SimulationMetadata())


def fit_drift(source: Horizons | Series, **options: Unpack[DriftOptions]) -> Drift:
    """The line that is closest to the horizons' centre of mass, or to a series of positions."""
    if isinstance(one_of(source, "source", "Horizons Series"), Series):
        return _core.fit_track(source, options)
    return _core.fit_horizons(source, options)


def fit_center_of_mass(
    data: object,
    window: TimeRange,
    binary: tuple[float, float] | None = None,
    spline_degree: int = 5,
) -> Drift:
    """The line that is closest to G / E of Bondi data, with the model of two masses if given."""
    return _core.fit_center_of_mass(data, window, binary, spline_degree)


def without_drift(track: Series, drift: Drift) -> Series:
    """The positions as seen from the new origin, to first order in the velocity."""
    return _core.without_drift(track, drift)


def correction_for(data: object, drift: Drift, earlier: EarlierCorrection = "refuse") -> BmsElement:
    """The element that removes the drift, in the units of the data."""
    return _core.correction_for(data, drift, earlier)


def recenter(
    data: Data,
    drift: Drift,
    *,
    earlier: EarlierCorrection = "refuse",
    **options: Unpack[TransformOptions],
) -> Transformed[Data]:
    """The data without the drift. Those that record an earlier correction are refused."""
    centered, report = _core.recenter(data, drift, options, earlier)
    return Transformed(like(data, centered), report)
