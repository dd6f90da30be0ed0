"""Derivatives, integrals and other times: those of the spline through the samples."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arithmetic import norm, on_rows
from ._arrays import RealArray
from ._bundle import Bundle, Rotating
from ._inputs import one_of
from ._options import TimeRange
from ._peers import like
from ._series import RotorSeries, Series

Data = TypeVar("Data")


def _by_components(series: Series, function: Callable[..., Series], *arguments: object) -> Series:
    table = Series(series.times, series.values.reshape(len(series), -1).view(np.float64))
    result = function(table, *arguments)
    values = result.values.view(series.values.dtype)
    return Series(result.times, values.reshape(-1, *series.shape[1:]))


def dot(f: object, spline_degree: int = 5) -> Any:
    """The derivative in time of a `Series`, or of modes, which give a `TimeSeries`."""
    if isinstance(f, Series):
        return _by_components(f, _core.table_dot, spline_degree)
    return like(f, _core.dot(f, spline_degree))


def integral(f: object, spline_degree: int = 5) -> Any:
    """The integral from the first time to each, likewise."""
    if isinstance(f, Series):
        return _by_components(f, _core.table_integral, spline_degree)
    return like(f, _core.integral(f, spline_degree))


def _part_by_part(data: object, function: Callable[[Any], Any]) -> Any:
    own = one_of(data, "data", "Waveform TimeSeries Bundle Series Rotating")
    if isinstance(own, Rotating):
        result = Rotating(_part_by_part(own.modes, function), function(own.frame), own.frame_type)
        return like(data, result)
    return like(data, own._mapped(function) if isinstance(own, Bundle) else function(own))


def resample(data: Data, times: ArrayLike, spline_degree: int = 5) -> Data:
    """The same data at other times. Raises `InsufficientData` instead of extrapolating."""

    def one(part: Any) -> Any:
        if isinstance(part, RotorSeries):
            return _core.frame_resample(part, times, spline_degree)
        if isinstance(part, Series):
            return _by_components(part, _core.table_resample, times, spline_degree)
        return _core.resample(part, times, spline_degree)

    result: Data = _part_by_part(data, one)
    return result


def time_window(data: Data, first: float, last: float) -> Data:
    """A copy of the samples with `first` <= time <= `last`."""

    def one(part: Any) -> Any:
        rows = slice(*_core.rows_within(part.times, (first, last)))
        if isinstance(part, Series):
            return type(part)(part.times[rows], part.values[rows].copy())
        return on_rows(part, rows).copy()

    result: Data = _part_by_part(data, one)
    return result


def _last(data: Any) -> Any:
    return data[-1] if isinstance(data, Series) else data.slice(-1)


def value_at(f: object, time: float, spline_degree: int = 5) -> Any:
    """The value of a `Series`, or the `Modes` of a field, at any one time within the data."""
    if np.ndim(time) > 0:
        raise TypeError("time must be one number; resample takes several")
    return _last(resample(one_of(f, "f", "Waveform TimeSeries Series"), [time], spline_degree))


def time_average(f: object, spline_degree: int = 5) -> Any:
    """The mean over all the times of a `Series` or of a field."""
    own = one_of(f, "f", "Waveform TimeSeries Series")
    return _last(integral(own, spline_degree)) / (own.times[-1] - own.times[0])


def peak_time(f: object) -> float:
    """The time of a field's largest norm, or of a `Series`' largest value, between the samples."""
    return _core.peak_time(f if isinstance(f, Series) else norm(f))


def phase(series: Series) -> Series:
    """The argument of complex numbers, continuous in time."""
    return _core.phase(series)


def even_times(window: TimeRange, step: float) -> RealArray:
    """The multiples of `step` within the window, so that different waveforms get the same times."""
    return _core.even_times(window, step)
