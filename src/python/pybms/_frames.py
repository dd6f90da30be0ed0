"""The superrest frame, alignment, mismatches and hybrids."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar, Unpack

from . import _core
from ._algebra import BmsGenerator
from ._elements import BmsElement
from ._options import AlignmentOptions, ComparisonOptions, SuperrestOptions, TimeRange
from ._peers import like
from ._transform import TransformReport, transformed

Data = TypeVar("Data")
Frame = TypeVar("Frame")


@dataclass(frozen=True)
class Comparison:
    """How far apart a and b are, with the norm over the window and the modes."""

    mismatch: float
    """1 - Re (a, b) / (|a| |b|)"""
    difference: float
    """|a - b| / sqrt(|a| |b|)"""
    residual: float
    """|a - b| / |b|"""
    modes: list[tuple[int, int]]


@dataclass(frozen=True)
class SuperrestResiduals:
    """What is left of each condition. With a target strain, the last two replace the spin."""

    momentum: float
    center_of_mass: float
    spin: float
    supermomentum: float
    tilt: float
    time_and_phase: float


@dataclass(frozen=True)
class SuperrestFrame:
    """What the search for the superrest frame found."""

    element: BmsElement
    window: TimeRange
    residuals: SuperrestResiduals
    iterations: int
    undetermined: list[BmsGenerator]
    """The changes of the new frame that the conditions leave free."""
    comparison: Comparison | None
    """With the target strain, if there is one."""


@dataclass(frozen=True)
class FieldResidual:
    """Root mean squares of one field, over the window and the sphere."""

    field: str
    distance: float
    target_norm: float


@dataclass(frozen=True)
class FittedField:
    """What an alignment's distance took from one field."""

    field: str
    weight: float
    modes: list[tuple[int, int]]


@dataclass(frozen=True)
class Alignment:
    """What an alignment found."""

    element: BmsElement
    residual: float
    """The distance that is left, over the target's norm."""
    field_residuals: list[FieldResidual]
    iterations: int
    undetermined: list[BmsGenerator]
    """The changes of the new frame that the distance does not see."""
    fitted: list[FittedField]


class Reframed(NamedTuple, Generic[Data, Frame]):
    """Data in a frame that a solver has found: `data, report, frame = align(...)`."""

    data: Data
    report: TransformReport
    frame: Frame


class Hybrid(NamedTuple, Generic[Data]):
    """One waveform from an early and a late one, in the early one's frame."""

    data: Data
    comparison: Comparison
    frame: Alignment
    report: TransformReport


def find_superrest_frame(
    data: object, time: float, **options: Unpack[SuperrestOptions]
) -> SuperrestFrame:
    """The frame in which a mass is at rest at the origin, with its spin along z, about `time`.

    On average over the window, the momentum, the centre-of-mass charge and the l >= 2 Moreschi
    supermomentum vanish. With a model's `target` and `target_strain`, this is the post-Newtonian
    frame. The data need psi1 to psi4, and the shear or the strain.
    """
    return _core.find_superrest_frame(data, time, options)


def to_superrest_frame(
    data: Data, time: float, **options: Unpack[SuperrestOptions]
) -> Reframed[Data, SuperrestFrame]:
    """Finds that frame, and transforms all the data to it."""
    frame = find_superrest_frame(data, time, **options)
    return Reframed(*transformed(data, frame.element, options.get("transform") or {}), frame)


def find_alignment(
    moving: object, target: object, window: TimeRange, **options: Unpack[AlignmentOptions]
) -> Alignment:
    """The g that brings `moving | g` closest to `target`, over a window of the target's times."""
    return _core.find_alignment(moving, target, window, options)


def align(
    moving: Data, target: object, window: TimeRange, **options: Unpack[AlignmentOptions]
) -> Reframed[Data, Alignment]:
    """Finds that g, and transforms all of `moving` by it."""
    frame = find_alignment(moving, target, window, **options)
    return Reframed(*transformed(moving, frame.element, options.get("transform") or {}), frame)


def comparison_of(
    a: object, b: object, window: TimeRange, **options: Unpack[ComparisonOptions]
) -> Comparison:
    """Compares two waveforms, bundles or time series as they stand. Their times may differ."""
    return _core.comparison_of(a, b, window, options)


def mismatch(
    a: object, b: object, window: TimeRange, **options: Unpack[ComparisonOptions]
) -> float:
    """1 - Re (a, b) / (|a| |b|) over the window. Nothing is optimised."""
    return comparison_of(a, b, window, **options).mismatch


def l2_difference(
    a: object, b: object, window: TimeRange, **options: Unpack[ComparisonOptions]
) -> float:
    """|a - b| / sqrt(|a| |b|) over the window."""
    return comparison_of(a, b, window, **options).difference


def nonzero_modes(waveform: object) -> list[tuple[int, int]]:
    """The (l, m) that are not exactly zero at every time."""
    return _core.nonzero_modes(waveform)


def blend(early: Data, late: object, window: TimeRange, spline_degree: int = 5) -> Data:
    """A smooth step from `early` to `late` across the window. They must be in one frame."""
    return like(early, _core.blend(early, late, window, spline_degree))


def hybridize(
    early: Data, late: object, window: TimeRange, **options: Unpack[AlignmentOptions]
) -> Hybrid[Data]:
    """Aligns `late` to `early` over a window of the early one's times, and blends them there."""
    data, comparison, frame, report = _core.hybridize(early, late, window, options)
    return Hybrid(like(early, data), comparison, frame, report)
