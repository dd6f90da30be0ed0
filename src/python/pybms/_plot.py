"""Modes against time, if matplotlib is there."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InvalidArgument

if TYPE_CHECKING:
    from ._waveform import TimeSeries


def plot_modes(
    series: "TimeSeries", modes: Iterable[tuple[int, int]] | int, part: str, axes: Any
) -> Any:
    if part not in ("abs", "real", "imag"):
        raise InvalidArgument(f"part is {part!r}; it must be one of abs, real, imag")
    if isinstance(modes, int | np.integer):
        degrees = range(series.ell_min, series.ell_max + 1)
        peaks = np.abs(series.data).max(axis=0)
        labels = [(ell, m) for ell in degrees for m in range(-ell, ell + 1)]
        modes = [labels[i] for i in np.argsort(-peaks, kind="stable")[:modes] if peaks[i] > 0]
    pairs = np.reshape(list(modes), (-1, 2)).tolist()
    curves = {(ell, m): getattr(np, part)(series.mode(ell, m)) for ell, m in pairs}
    if axes is None:
        try:
            from matplotlib import pyplot
        except ImportError as error:
            raise ImportError("a plot needs matplotlib: pip install matplotlib") from error
        axes = pyplot.subplots()[1]
    for (ell, m), curve in curves.items():
        axes.plot(series.times, curve, label=f"({ell}, {m})")
    axes.set_xlabel("u / M" if series.metadata.mass_scaled_out else "u")
    axes.set_ylabel(f"{part}({getattr(series, 'field', 'modes')})")
    if curves:
        axes.set_yscale("log" if part == "abs" else "linear")
        axes.legend()
    return axes
