"""Frames that rotate. Our data come back as `Rotating`, and a peer's in its own type."""

from dataclasses import dataclass
from typing import Any, Unpack

from numpy.typing import ArrayLike

from . import _core
from ._bundle import Bundle, FrameType, Rotating
from ._inputs import one_of
from ._options import CoprecessingOptions, CorotatingOptions, TimeRange
from ._peers import like
from ._series import RotorSeries, Series


@dataclass(frozen=True)
class FoundCorotatingFrame:
    """The corotating frame, with the times at which the field does not define it."""

    frame: RotorSeries
    ill_defined: list[TimeRange]
    angular_velocity: Series


@dataclass(frozen=True)
class FoundCoprecessingFrame:
    """The coprecessing frame, with the times at which the field does not define it."""

    frame: RotorSeries
    ill_defined: list[TimeRange]
    gap: Series
    """The distance between the two largest eigenvalues of <L_a L_b>, over the largest."""


def _turned(data: Any, frame: RotorSeries, threads: int) -> Any:
    if isinstance(data, Bundle):
        return data._mapped(lambda field: _core.turned(field, frame, threads))
    return _core.turned(data, frame, threads)


def in_frame(
    data: object, frame: RotorSeries, frame_type: FrameType = "other", threads: int = 0
) -> Any:
    own = one_of(data, "data", "Waveform TimeSeries Bundle Rotating")
    turn = _core.frame_for(frame, own.times)
    if isinstance(own, Rotating):
        return like(data, Rotating(_turned(own.modes, turn, threads), own.frame * turn))
    return like(data, Rotating(_turned(own, turn, threads), turn, frame_type))


def to_inertial_frame(data: object, threads: int = 0) -> Any:
    """The data in the inertial frame. Those that are in it already are copied."""
    own = one_of(data, "data", "Rotating Waveform TimeSeries Bundle")
    if isinstance(own, Rotating):
        return like(data, _turned(own.modes, ~own.frame, threads))
    return like(data, own.copy())


def find_corotating_frame(
    data: object, **options: Unpack[CorotatingOptions]
) -> FoundCorotatingFrame:
    """The frame that turns with the field's angular velocity, in which the modes vary least."""
    return _core.find_corotating_frame(data, options)


def find_coprecessing_frame(
    data: object, **options: Unpack[CoprecessingOptions]
) -> FoundCoprecessingFrame:
    """The frame whose z axis is the dominant axis of the radiation, and never turns about it."""
    return _core.find_coprecessing_frame(data, options)


def corotating_frame(data: object, **options: Unpack[CorotatingOptions]) -> RotorSeries:
    """That frame alone, with a warning that names any times at which it is ill-defined."""
    return _core.corotating_frame(data, options)


def coprecessing_frame(data: object, **options: Unpack[CoprecessingOptions]) -> RotorSeries:
    """That frame alone, with a warning that names any times at which it is ill-defined."""
    return _core.coprecessing_frame(data, options)


def to_corotating_frame(data: object, **options: Unpack[CorotatingOptions]) -> Any:
    """The data in their own corotating frame."""
    frame = corotating_frame(data, **options)
    return in_frame(data, frame, "corotating", options.get("threads") or 0)


def to_coprecessing_frame(data: object, **options: Unpack[CoprecessingOptions]) -> Any:
    """The data in their own coprecessing frame."""
    frame = coprecessing_frame(data, **options)
    return in_frame(data, frame, "coprecessing", options.get("threads") or 0)


def angular_velocity(field: object, spline_degree: int = 5) -> Series:
    """That of a field, in the axes of its modes, or that of a `RotorSeries`."""
    if isinstance(field, RotorSeries):
        return _core.frame_angular_velocity(field, spline_degree)
    return _core.angular_velocity(field, spline_degree)


def direction(frame: RotorSeries) -> Series:
    """The frame's z axis."""
    return _core.direction(frame)


def frame_with_angular_velocity(
    omega: Series, initial: ArrayLike = (1, 0, 0, 0), spline_degree: int = 5
) -> RotorSeries:
    """The solution of dot(R) = omega R / 2 that starts at `initial`."""
    return _core.frame_with_angular_velocity(omega, initial, spline_degree)


def minimal_rotation_frame(axis: Series) -> RotorSeries:
    """The frame whose z axis follows `axis`, and which never turns about it."""
    return _core.minimal_rotation_frame(axis)
