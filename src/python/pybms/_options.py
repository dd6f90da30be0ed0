"""The keywords of each kind of call. One that is absent or None has the library's default."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NamedTuple, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from ._metadata import Convention

Path: TypeAlias = str | os.PathLike[str]
TimeRange: TypeAlias = tuple[float, float]
ModeList: TypeAlias = Iterable[tuple[int, int]]


class TransformOptions(TypedDict, total=False):
    """The options of a transformation."""

    tolerance: float
    """The error to stay below at each time, relative to the peak norm. Default: 1e-10."""
    ell_max: int | None
    """The output's highest l. By default each field keeps its own."""
    times: ArrayLike | None
    """The new observer's times, within `complete_times`."""
    spline_degree: int
    """3, 5 (the default) or 7."""
    rings: int | None
    """A fixed grid, in place of one that is chosen to meet the tolerance."""
    threads: int
    """Default: every core, or OMP_NUM_THREADS. Results do not depend on it."""
    estimate_errors: bool
    progress: bool | Callable[[float], object]
    """True for a bar, or a function of the fraction done. Raise from it to cancel."""
    auto_ell_max: bool
    """Raises `ell_max` until less than the tolerance is left above it."""
    require_tolerance: bool


class ReadOptions(TypedDict, total=False):
    """The options of reading. Nothing is rescaled or shifted unless one says so."""

    field: str | None
    """Chooses among a file's fields, or names the field of a file that does not say it."""
    group: str
    radius: float | None
    """Chooses among a file's radii, or gives the radius of a file that does not record it."""
    zero_missing_modes: bool
    ignore_checksum: bool
    flip_strain_sign: bool
    multiply_by_radius: bool
    subtract_radius: bool
    total_mass: float | None
    """Brings times and values from code units to units of this mass."""
    threads: int
    convention: Convention | None
    """That of the Weyl scalars in a file that does not record it."""
    fill_by_symmetry: bool


class WriteOptions(TypedDict, total=False):
    """The options of writing."""

    format: Literal["nrar", "rpdmb", "cce", "lvcnr"] | None
    """Default: NRAR for a waveform, and CCE for a bundle."""
    overwrite: bool
    inputs: Iterable[Path]
    """Files that are never replaced, even with `overwrite`."""
    group: str
    compression_tolerance: float
    threads: int
    alias: str
    binary_attributes: str


class DriftOptions(TypedDict, total=False):
    """The window of the fit of a drift, by default from 1% to 90% of the track, and its unit."""

    start: float | None
    end: float | None
    total_mass: float | None


class SuperrestOptions(TypedDict, total=False):
    """The options of the search for the superrest frame, or the post-Newtonian one."""

    window: TimeRange | None
    """The new observer's times over which the charges are averaged. Default: 50 to each side."""
    target: object
    """The Moreschi supermomentum that l >= 2 must match. Default: zero."""
    frame_ell_max: int | None
    frame_tolerance: float
    max_iterations: int
    transform: TransformOptions
    target_strain: object
    """A model's strain, which fixes the rotation, the time and the phase."""
    modes: ModeList | None
    max_time_shift: float | None
    binary: tuple[float, float] | None
    """The two masses of a circular binary, whose model joins the fit of the centre of mass."""
    boost_from: Literal["momentum", "center_of_mass"] | None


class AlignmentOptions(TypedDict, total=False):
    """The options of an alignment."""

    subgroup: Literal["time_and_phase", "rotations", "time_and_rotations", "poincare", "bms"]
    frame_ell_max: int
    distance_ell_max: int | None
    max_time_shift: float | None
    guess: object
    """An element, which replaces the coarse search."""
    max_iterations: int
    transform: TransformOptions
    modes: ModeList | None
    skip_zero_modes: bool
    weights: Mapping[str, float]
    """The fields to fit, each with the factor on its squared distance."""
    relative_weights: bool
    flip_target_sign: bool
    least_visibility: float


class ComparisonOptions(TypedDict, total=False):
    """What two waveforms are compared over."""

    modes: ModeList | None
    ell_max: int | None
    direction: tuple[float, float] | None
    """A point (theta, phi) of the sky, in place of the whole sphere."""
    spline_degree: int


class CorotatingOptions(TypedDict, total=False):
    """The options of the corotating frame."""

    initial: ArrayLike
    """The rotor at the first time."""
    align_axis: TimeRange | None
    max_jitter: float
    noise_floor: float
    spline_degree: int
    threads: int


class CoprecessingOptions(TypedDict, total=False):
    """The options of the coprecessing frame."""

    stop: TimeRange | None
    """The times over which the frame comes to rest."""
    min_gap: float
    max_jitter: float
    noise_floor: float
    spline_degree: int
    threads: int


class Cutoff(NamedTuple):
    """The angular frequency below which integration stops magnifying."""

    frequency: float
    scales_with_m: bool = False
    """Then `frequency` is that of |m| = 2, and the others follow an orbit in the x-y plane."""


class IntegrationOptions(TypedDict, total=False):
    """The options of fixed-frequency integration. The defaults are estimated from the data."""

    cutoff: Cutoff | None
    taper: tuple[float, float] | None
    """The durations over which the data are turned on, and off."""
    spline_degree: int
    threads: int


class ExtrapolationOptions(TypedDict, total=False):
    """The options of an extrapolation in radius."""

    order: int
    """The highest power of 1/r that is removed. Default: 2."""
    total_mass: float | None
    adm_energy: float | None
    window: TimeRange | None
    spline_degree: int
    threads: int
