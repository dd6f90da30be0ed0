"""Modes at a list of times, with or without the name of their field."""

import copy
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self, overload

from numpy.typing import ArrayLike

from . import _core
from ._arrays import ComplexArray, RealArray, numbers
from ._errors import InvalidArgument
from ._metadata import Convention, Metadata
from ._modes import Modes, SpinWeighted
from ._plot import plot_modes
from ._series import RotorSeries, span_text

if TYPE_CHECKING:
    from ._bundle import Rotating


class Observable:
    """`data | g`, for an element, a reflection or a rotating frame."""

    @overload
    def __or__(self, frame: RotorSeries) -> "Rotating[Self]": ...
    @overload
    def __or__(self, frame: object) -> Self: ...
    def __or__(self, frame: object) -> Any:
        from ._peers import adopted

        own = adopted(frame)
        return NotImplemented if own is frame else own.__ror__(self)


class TimeSeries(SpinWeighted, Observable):
    """Modes of one spin weight at increasing times. `f[i, l, m]` and `f[:, l, m]` reach them.

    `modes` is an `ell_max`, for zeros, or an array with a row for each time and a column for each
    mode from l = `ell_min`, by default |s|. A contiguous complex128 array from l = |s| is shared,
    and any other is converted. The times and the metadata are copied.
    """

    def __init__(
        self,
        spin_weight: int,
        times: ArrayLike,
        modes: ArrayLike,
        *,
        ell_min: int | None = None,
        metadata: Metadata | None = None,
    ) -> None:
        self._spin_weight = spin_weight
        self.times: RealArray = numbers(times, "times", shape=[-1]).copy()
        self.metadata = Metadata() if metadata is None else copy.deepcopy(metadata)
        self._hold(modes, (self.times.size,), ell_min)
        _core.check_series(self)

    def __len__(self) -> int:
        return self.times.size

    def mode(self, ell: int, m: int) -> ComplexArray:
        """One mode at all times, as a view."""
        return self.data[:, self.index(ell, m)]

    def slice(self, index: int) -> Modes:
        """A copy of the function at the time of this index."""
        return Modes(self.spin_weight, self.data[index].copy())

    def plot(
        self, modes: Iterable[tuple[int, int]] | int = 5, part: str = "abs", axes: Any = None
    ) -> Any:
        """Draws modes against time with matplotlib, and returns its axes.

        `modes` lists each (l, m), or counts the strongest. `part` is "abs", on a logarithmic scale,
        "real" or "imag".
        """
        return plot_modes(self, modes, part, axes)

    def _extent(self) -> str:
        return f"l from {self.ell_min} to {self.ell_max}, {span_text(self.times)}"

    def __repr__(self) -> str:
        return f"<TimeSeries of spin weight {self.spin_weight}, {self._extent()}>"


class Waveform(TimeSeries):
    """A time series that knows which field it is, and so how it transforms.

    The fields are "psi0" to "psi4", "sigma", "strain", "news", "moreschi", and "phi0" to "phi2".
    psi0, psi1, psi3 and psi4 differ between the conventions, so they must state theirs:
    "moreschi_boyle", in which psi4 = -dot(dot(h)) / 2, or "sxs", in which it is -dot(dot(h)).
    The other arguments are those of `TimeSeries`.
    """

    def __init__(
        self,
        field: str,
        times: ArrayLike,
        modes: ArrayLike,
        convention: Convention | None = None,
        *,
        ell_min: int | None = None,
        metadata: Metadata | None = None,
    ) -> None:
        self.field, spin_weight = _core.field_named(field)
        if convention is None and _core.conversion_factor(field, "sxs", "moreschi_boyle") != 1:
            raise InvalidArgument(
                f"{self.field} differs between the conventions, so state which it is in: "
                "moreschi_boyle or sxs"
            )
        self.convention: Convention = "moreschi_boyle" if convention is None else convention
        super().__init__(spin_weight, times, modes, ell_min=ell_min, metadata=metadata)

    @classmethod
    def from_series(
        cls, field: str, series: TimeSeries, convention: Convention | None = None
    ) -> Self:
        """Declares that a time series is this field, and shares its modes. Nothing is rescaled."""
        from ._inputs import one_of

        series = one_of(series, "series", "TimeSeries")
        name, spin_weight = _core.field_named(field)
        if spin_weight != series.spin_weight:
            raise InvalidArgument(f"{name} has spin weight {spin_weight}, not {series.spin_weight}")
        return cls(name, series.times, series.data, convention, metadata=series.metadata)

    def _in_convention(self, convention: Convention) -> Self:
        """Shares the modes if they are the same in both."""
        factor = _core.conversion_factor(self.field, self.convention, convention)
        result = self._with_data(self.data if factor == 1 else factor * self.data)
        result.convention = convention
        return result

    def __repr__(self) -> str:
        return f"<Waveform {self.field}, {self._extent()}, {self.convention} convention>"
